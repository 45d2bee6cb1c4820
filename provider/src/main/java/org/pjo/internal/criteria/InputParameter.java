package org.pjo.internal.criteria;

import jakarta.persistence.criteria.ParameterExpression;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A parameter that the application binds on the query. Parameters of one name are one parameter. */
final class InputParameter<T> extends Term<T> implements ParameterExpression<T> {
    private final Class<T> type;
    private final @Nullable String name;

    InputParameter(Class<T> type, @Nullable String name) {
        super(type);
        this.type = type;
        this.name = name;
    }

    @Override
    Expr syntax(Translator translator) {
        boolean inferred = type == Object.class || Iterable.class.isAssignableFrom(type);
        return new Expr.Parameter(translator.key(this), inferred ? null : boxedType(), Span.NONE);
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public @Nullable Integer getPosition() {
        return null;
    }

    @Override
    public Class<T> getParameterType() {
        return type;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (name != null
                        && other instanceof InputParameter<?> that
                        && name.equals(that.name)
                        && type == that.type);
    }

    @Override
    public int hashCode() {
        return name == null ? System.identityHashCode(this) : name.hashCode();
    }

    @Override
    public String toString() {
        return name == null ? "an unnamed " + type.getSimpleName() + " parameter" : ":" + name;
    }
}
