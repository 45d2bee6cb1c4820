package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.EmbeddableType;

/** The metamodel type of an embeddable class. */
final class MetaEmbeddable<X> extends MetaManaged<X> implements EmbeddableType<X> {
    MetaEmbeddable(Class<X> javaType) {
        super(javaType);
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.EMBEDDABLE;
    }
}
