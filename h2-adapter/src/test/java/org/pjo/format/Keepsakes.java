package org.pjo.format;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Date;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The plain objects of the format fixtures. They were written with these classes, which must not change. */
final class Keepsakes {
    record Pair(Object left, Object right) {}

    Keepsakes self = this;
    long number = -7;
    long[] squares = LongStream.range(0, 70_000).map(i -> i * i).toArray();
    List<Object> texts = IntStream.range(0, 100)
            .mapToObj(i -> "é".repeat(3 * i) + i + (i % 2 == 0 ? "" : "ж"))
            .collect(Collectors.toCollection(ArrayList::new));
    Map<Object, Object> values = new TreeMap<>(Map.of(
            "numbers",
            List.of(true, (byte) 1, (short) 2, 'c', 4, 5L, 6f, 7.0, new BigDecimal("8.90"), BigInteger.TEN),
            "times",
            new LinkedList<>(List.of(
                    Instant.EPOCH,
                    LocalDate.EPOCH,
                    LocalTime.NOON,
                    LocalDateTime.MIN,
                    Duration.ofDays(1),
                    Period.ofDays(1),
                    new Date(1))),
            "others",
            new Pair(EnumSet.of(DayOfWeek.MONDAY), Optional.of(new UUID(1, 2))),
            "order",
            new LinkedHashMap<>(Map.of(DayOfWeek.FRIDAY, String.class))));
}
