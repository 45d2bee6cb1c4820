package org.pjo.internal.query.parse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.text.Suggestions;

/** The names of the types in a {@code CAST}: a Java class, simple or qualified, or the usual name in SQL. */
final class CastTargets {
    private static final List<Class<?>> CLASSES = List.of(
            String.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            Short.class,
            Byte.class,
            Boolean.class,
            Character.class,
            BigDecimal.class,
            BigInteger.class,
            Date.class,
            Time.class,
            Timestamp.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            Instant.class,
            OffsetDateTime.class,
            OffsetTime.class,
            ZonedDateTime.class,
            Duration.class,
            UUID.class);

    private CastTargets() {}

    static Class<?> named(String name, Span span) {
        String word = name.toLowerCase(Locale.ROOT).replace("_", "");
        for (Class<?> type : CLASSES) {
            if (type.getSimpleName().equalsIgnoreCase(word) || type.getName().equals(name)) {
                return type;
            }
        }
        return switch (word) {
            case "text", "varchar" -> String.class;
            case "char" -> Character.class;
            case "int" -> Integer.class;
            case "bigint" -> Long.class;
            case "decimal", "numeric" -> BigDecimal.class;
            case "binary" -> byte[].class;
            case "java.util.date" -> Timestamp.class;
            default ->
                throw new InvalidQueryException(
                        "Cannot cast to '" + name + "'. Use a basic type such as String, Integer, Long or Double."
                                + Suggestions.didYouMean(
                                        name,
                                        CLASSES.stream()
                                                .map(Class::getSimpleName)
                                                .toList()),
                        span);
        };
    }
}
