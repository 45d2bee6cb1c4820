package org.pjo.internal.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** An expression that is worked out from others, and that the application cannot change or navigate. */
final class Computed<T> extends Term<T> {
    private final Function<Translator, Expr> syntax;

    Computed(Class<?> javaType, Function<Translator, Expr> syntax) {
        super(javaType);
        this.syntax = syntax;
    }

    /** Returns a call of a scalar function. Each argument is a value or an expression. */
    static <T> Computed<T> call(Class<?> javaType, String name, @Nullable Object... arguments) {
        List<Term<?>> terms = operands(Arrays.asList(arguments));
        return new Computed<>(javaType, translator -> new Expr.Call(name, translator.syntax(terms), Span.NONE));
    }

    static <T> Computed<T> ofPath(Class<?> javaType, Expr.PathFunction function, Term<?> path) {
        return new Computed<>(javaType, translator -> new Expr.PathCall(function, translator.syntax(path), Span.NONE));
    }

    @Override
    Expr syntax(Translator translator) {
        return syntax.apply(translator);
    }

    /**
     * The builder's signatures promise types that JPQL would widen: the sum of Integers is an {@code Integer} here and a
     * {@code Long} there. So a number is converted where it leaves the query, and keeps its full width inside.
     */
    @Override
    Expr selected(Translator translator, Class<?> wanted) {
        Expr value = translator.syntax(this);
        if (!JavaTypes.isNumber(getJavaType())) {
            return value;
        }
        Class<?> type = JavaTypes.isNumber(wanted) ? JavaTypes.boxed(wanted) : boxedType();
        boolean widened = type == Byte.class
                || type == Short.class
                || (value instanceof Expr.Aggregate aggregate
                        && aggregate.name().equals("sum")
                        && (boxedType() == Integer.class || boxedType() == Float.class));
        return widened || type != boxedType() ? new Expr.Cast(value, type, Span.NONE) : value;
    }
}
