package org.pjo.heap.internal.form;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Values for primitive fields. */
final class Primitives {
    private Primitives() {}

    /** Returns a value, with a null as the zero of a primitive type. */
    static @Nullable Object orDefault(@Nullable Object value, Class<?> type) {
        return value == null && type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : value;
    }
}
