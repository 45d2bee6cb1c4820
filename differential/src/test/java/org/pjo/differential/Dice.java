package org.pjo.differential;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.pjo.differential.model.Company;
import org.pjo.differential.model.Grade;

/** The choices, aliases and parameters of one generated statement. */
final class Dice {
    final Map<String, Object> parameters = new LinkedHashMap<>();
    private final Random random;
    private final Company pools;
    private int aliases;

    Dice(long seed) {
        // Random's first draws are alike for neighbouring seeds.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.pools = new Company(random);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean percent(int chance) {
        return below(100) < chance;
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    String of(String... choices) {
        return pick(List.of(choices));
    }

    String maybe(int chance, String text) {
        return percent(chance) ? text : "";
    }

    /** Joins from one to {@code most} parts. */
    String several(int most, String separator, Supplier<String> part) {
        StringJoiner joined = new StringJoiner(separator);
        for (int i = below(most); i >= 0; i--) {
            joined.add(part.get());
        }
        return joined.toString();
    }

    String alias() {
        return "v" + ++aliases;
    }

    Object value(Kind kind) {
        return switch (kind) {
            case SMALL -> (short) pools.whole();
            case WHOLE -> pools.whole();
            case LONG -> (long) pools.whole();
            case HUGE -> BigInteger.valueOf(pools.whole());
            case DECIMAL -> pools.decimal();
            case SINGLE -> (float) pools.real();
            case REAL -> pools.real();
            case TEXT -> pools.word();
            case FLAG -> random.nextBoolean();
            case DATE -> pools.date();
            case TIME -> pools.time();
            case MOMENT -> pools.moment();
            case INSTANT -> pools.instant();
            case TOKEN -> pools.token();
            case GRADE, POTENTIAL, PRIORITY -> pools.grade();
        };
    }

    /** Returns a literal, or a parameter for a kind that has none. */
    String literal(Kind kind) {
        Object value = value(kind);
        return switch (kind) {
            case TEXT -> "'" + ((String) value).replace("'", "''") + "'";
            case LONG -> value + "L";
            case HUGE -> value + "BI";
            case DECIMAL -> ((BigDecimal) value).toPlainString() + "BD";
            case SINGLE -> value + "F";
            case REAL -> value + of("", "", "D", "E0");
            case DATE -> "{d '" + value + "'}";
            case TIME -> "{t '" + ((LocalTime) value).format(DateTimeFormatter.ISO_LOCAL_TIME) + "'}";
            case MOMENT ->
                "{ts '"
                        + ((LocalDateTime) value)
                                .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                                .replace('T', ' ') + "'}";
            case INSTANT, TOKEN -> parameter(value);
            case GRADE, POTENTIAL, PRIORITY -> Grade.class.getName() + "." + value;
            case SMALL, WHOLE, FLAG -> value.toString();
        };
    }

    String parameter(Object value) {
        String name = "p" + parameters.size();
        parameters.put(name, value);
        return ":" + name;
    }
}
