package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Selection;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;

/** Anything that a query can return: an expression or a compound of them. */
abstract class Selectable<X> implements Selection<X> {
    private final Class<? extends X> javaType;
    private @Nullable String alias;

    @SuppressWarnings("unchecked")
    Selectable(Class<?> javaType) {
        this.javaType = (Class<? extends X>) javaType;
    }

    /** Checks that a selection from the application is one of ours. */
    static Selectable<?> ours(@Nullable Selection<?> selection) {
        if (selection instanceof Selectable<?> selectable) {
            return selectable;
        }
        throw foreign(selection);
    }

    static IllegalArgumentException foreign(@Nullable Object argument) {
        return new IllegalArgumentException(
                argument == null
                        ? "A part of a criteria query is null."
                        : "A " + argument.getClass().getName() + " cannot be part of this criteria query. "
                                + "Make every part with the entity manager's own CriteriaBuilder.");
    }

    /** Returns the syntax of this as a result, which the application will take as the {@code wanted} type. */
    abstract Expr selected(Translator translator, Class<?> wanted);

    @Override
    public Selection<X> alias(String name) {
        alias = name;
        return this;
    }

    @Override
    public @Nullable String getAlias() {
        return alias;
    }

    @Override
    public Class<? extends X> getJavaType() {
        return javaType;
    }
}
