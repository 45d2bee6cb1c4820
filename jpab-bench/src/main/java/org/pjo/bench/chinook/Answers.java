package org.pjo.bench.chinook;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a query's whole result into a number that is the same for equal answers from any provider. */
final class Answers {
    private Answers() {}

    static long hash(@Nullable Object value) {
        if (value instanceof String || value instanceof Integer || value instanceof Long) {
            return value.hashCode();
        } else if (value instanceof BigDecimal decimal) {
            return decimal.movePointRight(2).longValueExact();
        } else if (value instanceof Double average) {
            // Databases round a quotient's last digits differently.
            return Math.round(average * 1000);
        } else if (value instanceof Object[] row) {
            return hash(Arrays.asList(row));
        } else if (value instanceof List<?> values) {
            long hash = 1;
            for (Object part : values) {
                hash = 1_000_003 * hash + hash(part);
            }
            return hash;
        }
        return value instanceof Shop.Result entity ? hash(entity.values()) : Objects.hashCode(value);
    }
}
