package org.pjo.store.internal.definition;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column as it is declared.
 *
 * @param length the most characters, bytes or decimal digits; 0 for no limit
 * @param scale the digits after a decimal's point, to which values are rounded; -1 keeps each value as it is
 * @param ignoreCase whether keys and indexes compare this text without regard to case
 * @param defaultValue what a new row gets when its writer skips the column
 * @param sequence the sequence that fills the column when its writer skips it, and that stays above its values
 * @param properties what layers above the store want to remember about the column
 */
public record ColumnDefinition(
        String name,
        ColumnType type,
        int length,
        int scale,
        boolean nullable,
        boolean ignoreCase,
        @Nullable Object defaultValue,
        @Nullable String sequence,
        Map<String, String> properties) {

    public ColumnDefinition {
        properties = Map.copyOf(properties);
    }

    /** Declares a nullable column with no limit and no default. */
    public static ColumnDefinition of(String name, ColumnType type) {
        return new ColumnDefinition(name, type, 0, -1, true, false, null, null, Map.of());
    }

    public ColumnDefinition withName(String value) {
        return new ColumnDefinition(
                value, type, length, scale, nullable, ignoreCase, defaultValue, sequence, properties);
    }

    public ColumnDefinition withType(ColumnType value) {
        return new ColumnDefinition(
                name, value, length, scale, nullable, ignoreCase, defaultValue, sequence, properties);
    }

    public ColumnDefinition withLength(int value) {
        return new ColumnDefinition(name, type, value, scale, nullable, ignoreCase, defaultValue, sequence, properties);
    }

    public ColumnDefinition withScale(int value) {
        return new ColumnDefinition(
                name, type, length, value, nullable, ignoreCase, defaultValue, sequence, properties);
    }

    public ColumnDefinition withNullable(boolean value) {
        return new ColumnDefinition(name, type, length, scale, value, ignoreCase, defaultValue, sequence, properties);
    }

    public ColumnDefinition withIgnoreCase(boolean value) {
        return new ColumnDefinition(name, type, length, scale, nullable, value, defaultValue, sequence, properties);
    }

    public ColumnDefinition withDefault(@Nullable Object value) {
        return new ColumnDefinition(name, type, length, scale, nullable, ignoreCase, value, sequence, properties);
    }

    public ColumnDefinition withSequence(@Nullable String value) {
        return new ColumnDefinition(name, type, length, scale, nullable, ignoreCase, defaultValue, value, properties);
    }

    public ColumnDefinition withProperties(Map<String, String> value) {
        return new ColumnDefinition(name, type, length, scale, nullable, ignoreCase, defaultValue, sequence, value);
    }
}
