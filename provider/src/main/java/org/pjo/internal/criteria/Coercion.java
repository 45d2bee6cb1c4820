package org.pjo.internal.criteria;

import org.jspecify.annotations.Nullable;

/** Brings a plain value to the type of the expression it is compared with. */
final class Coercion {
    private Coercion() {}

    static @Nullable Object toTypeOf(Term<?> expression, @Nullable Object value) {
        return value instanceof Character && expression.boxedType() == String.class ? value.toString() : value;
    }
}
