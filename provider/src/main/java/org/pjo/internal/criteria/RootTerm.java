package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import org.jspecify.annotations.Nullable;

/** A root of a query. */
final class RootTerm<X> extends FromTerm<X, X> implements Root<X> {
    private RootTerm(View view) {
        super(view);
    }

    static <X> RootTerm<X> of(Metamodel metamodel, Class<X> entityClass) {
        EntityType<X> entity = metamodel.entity(entityClass);
        return new RootTerm<>(View.of(metamodel, Variable.root(entity.getName()), entity));
    }

    @Override
    FromTerm<?, ?> seenAs(View other) {
        return new RootTerm<>(other);
    }

    @Override
    @SuppressWarnings("unchecked")
    public EntityType<X> getModel() {
        return (EntityType<X>) navigated();
    }

    @Override
    public @Nullable Path<?> getParentPath() {
        return null;
    }

    @Override
    public String toString() {
        return getModel().getName();
    }
}
