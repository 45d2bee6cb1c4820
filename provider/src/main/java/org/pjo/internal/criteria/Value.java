package org.pjo.internal.criteria;

import java.util.Calendar;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A value given to the builder. It is bound like a parameter, so that queries of one shape share a plan. */
final class Value<T> extends Term<T> {
    private final @Nullable Object value;

    Value(@Nullable Object value) {
        this(value, value == null ? Object.class : typeOf(value));
    }

    Value(@Nullable Object value, Class<?> javaType) {
        super(javaType);
        this.value = value;
    }

    private static Class<?> typeOf(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass();
        }
        return value instanceof Calendar ? Calendar.class : value.getClass();
    }

    @Nullable
    Object value() {
        return value;
    }

    @Override
    Expr syntax(Translator translator) {
        if (value == null || value instanceof Class<?>) {
            return new Expr.Literal(value, boxedType(), Span.NONE);
        }
        return translator.bind(this, value, declaredType());
    }

    /** An entity may be a proxy and a converted value any subclass, so their types are inferred from their use. */
    private @Nullable Class<?> declaredType() {
        Class<?> type = getJavaType();
        boolean basic = type.isEnum() || type.isArray() || type.getName().startsWith("java.");
        return basic && !(value instanceof Collection<?>) && !(value instanceof Map<?, ?>) ? type : null;
    }
}
