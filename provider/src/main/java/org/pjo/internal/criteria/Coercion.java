package org.pjo.internal.criteria;

import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Types;

/**
 * Brings text to the type of the expression that it is compared with. Generic search filters pass request parameters
 * straight to the builder, and rely on the provider or the database to convert them.
 */
final class Coercion {
    private Coercion() {}

    static @Nullable Object toTypeOf(Term<?> expression, @Nullable Object value) {
        Class<?> type = expression.boxedType();
        if (!(value instanceof String text) || !isReadFromText(type)) {
            return value;
        }
        try {
            if (JavaTypes.isNumber(type) && type != Float.class && type != Double.class) {
                // Casting would round "1.5" and make it equal an integer.
                Object number = Objects.requireNonNull(Casts.convert(text, BigDecimal.class));
                return Objects.requireNonNullElse(Casts.exact(number, type), number);
            }
            return Casts.convert(text, type);
        } catch (PersistenceException e) {
            throw new IllegalArgumentException(
                    "The text '" + text + "' is used where a " + type.getSimpleName() + " is needed, and is not one.",
                    e);
        }
    }

    private static boolean isReadFromText(Class<?> type) {
        return JavaTypes.isNumber(type)
                || type == Boolean.class
                || type == UUID.class
                || type.isEnum()
                || Types.isTemporal(type);
    }
}
