package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.MappedSuperclassType;
import org.jspecify.annotations.Nullable;

/** The metamodel type of a mapped superclass. */
final class MetaMappedSuperclass<X> extends MetaIdentifiable<X> implements MappedSuperclassType<X> {
    MetaMappedSuperclass(
            Class<X> javaType, @Nullable MetaIdentifiable<? super X> supertype, @Nullable Class<?> idClass) {
        super(javaType, supertype, idClass);
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.MAPPED_SUPERCLASS;
    }
}
