package org.pjo.internal.graph;

import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;

/** A subgraph. */
final class Branch<T> extends TypeGraph<T> implements Subgraph<T> {
    Branch(Metamodel metamodel, ManagedType<T> type) {
        super(metamodel, type);
    }

    @Override
    public Class<T> getClassType() {
        return type().getJavaType();
    }
}
