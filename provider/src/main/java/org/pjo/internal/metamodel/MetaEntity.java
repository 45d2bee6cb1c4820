package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.EntityType;
import org.jspecify.annotations.Nullable;

/** The metamodel type of an entity class. */
final class MetaEntity<X> extends MetaIdentifiable<X> implements EntityType<X> {
    private final String name;

    MetaEntity(
            Class<X> javaType,
            String name,
            @Nullable MetaIdentifiable<? super X> supertype,
            @Nullable Class<?> idClass) {
        super(javaType, supertype, idClass);
        this.name = name;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.ENTITY;
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.ENTITY_TYPE;
    }

    @Override
    public Class<X> getBindableJavaType() {
        return getJavaType();
    }
}
