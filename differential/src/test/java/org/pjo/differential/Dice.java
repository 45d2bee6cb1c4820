package org.pjo.differential;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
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
            case WHOLE -> pools.whole();
            case DECIMAL -> pools.decimal();
            case REAL -> pools.real();
            case TEXT -> pools.word();
            case FLAG -> random.nextBoolean();
            case DATE -> pools.date();
            case MOMENT -> pools.moment();
            case GRADE, POTENTIAL -> pools.grade();
        };
    }

    String literal(Kind kind) {
        Object value = value(kind);
        if (value instanceof String text) {
            return "'" + text.replace("'", "''") + "'";
        } else if (value instanceof BigDecimal) {
            return value + "BD";
        } else if (value instanceof LocalDate) {
            return "{d '" + value + "'}";
        } else if (value instanceof LocalDateTime moment) {
            return "{ts '" + moment.format(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss")) + "'}";
        }
        return value instanceof Grade ? Grade.class.getName() + "." + value : value.toString();
    }

    String parameter(Object value) {
        String name = "p" + parameters.size();
        parameters.put(name, value);
        return ":" + name;
    }
}
