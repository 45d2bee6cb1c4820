package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Values;
import org.pjo.store.internal.definition.ColumnType;

/** Gives values the forms that hash tables and indexes take. */
final class Keys {
    private Keys() {}

    /** Tells whether a value or a row is free of nulls, which keep it from equalling anything. */
    static boolean isComplete(@Nullable Object value) {
        if (value instanceof Object[] row) {
            for (Object part : row) {
                if (part == null) {
                    return false;
                }
            }
        }
        return value != null;
    }

    /** Returns the value of a column's type that equals a value, or null if there is none. */
    static @Nullable Object inColumn(@Nullable Object value, ColumnType type) {
        if (value == null || value.getClass() == type.valueClass()) {
            return value;
        }
        return type.isInteger() && (value instanceof Integer || value instanceof Long)
                ? value
                : Casts.exact(value, type.valueClass());
    }

    /** Orders two values, with null first. */
    static int compare(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return a != null ? 1 : b != null ? -1 : 0;
        }
        return Values.compare(a, b);
    }
}
