package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.BasicType;
import org.jspecify.annotations.Nullable;

/** The metamodel type of a value that has no attributes. */
final class MetaBasic<X> implements BasicType<X> {
    private final Class<X> javaType;

    MetaBasic(Class<X> javaType) {
        this.javaType = javaType;
    }

    @Override
    public PersistenceType getPersistenceType() {
        return PersistenceType.BASIC;
    }

    @Override
    public Class<X> getJavaType() {
        return javaType;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MetaBasic<?> basic && basic.javaType == javaType;
    }

    @Override
    public int hashCode() {
        return javaType.hashCode();
    }

    @Override
    public String toString() {
        return javaType.getTypeName();
    }
}
