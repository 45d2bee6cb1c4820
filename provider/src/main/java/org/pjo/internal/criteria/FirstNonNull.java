package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A {@code COALESCE}, to which arguments can be added. */
final class FirstNonNull<T> extends Term<T> implements CriteriaBuilder.Coalesce<T> {
    private final List<Term<?>> arguments = new ArrayList<>();

    FirstNonNull() {
        super(Object.class);
    }

    FirstNonNull<T> add(@Nullable Object argument) {
        arguments.add(operand(argument));
        return this;
    }

    @Override
    Expr syntax(Translator translator) {
        List<Expr> values = new ArrayList<>();
        for (Term<?> argument : arguments) {
            values.add(translator.alternative(argument));
        }
        return values.size() == 1 ? values.get(0) : new Expr.Call("coalesce", values, Span.NONE);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Class<? extends T> getJavaType() {
        return (Class<? extends T>) JavaTypes.common(arguments);
    }

    @Override
    public CriteriaBuilder.Coalesce<T> value(T value) {
        return add(value);
    }

    @Override
    public CriteriaBuilder.Coalesce<T> value(Expression<? extends T> value) {
        return add(value);
    }
}
