package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;

/** An attribute that holds one value. */
final class MetaSingular<X, T> extends MetaAttribute<X, T> implements SingularAttribute<X, T> {
    private final Type<T> type;
    private final boolean id;
    private final boolean version;
    private final boolean optional;

    MetaSingular(Declaration<X> declaration, Type<T> type, boolean id, boolean version, boolean optional) {
        super(declaration);
        this.type = type;
        this.id = id;
        this.version = version;
        this.optional = optional;
    }

    @Override
    public boolean isId() {
        return id;
    }

    @Override
    public boolean isVersion() {
        return version;
    }

    @Override
    public boolean isOptional() {
        return optional;
    }

    @Override
    public Type<T> getType() {
        return type;
    }

    @Override
    public boolean isCollection() {
        return false;
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.SINGULAR_ATTRIBUTE;
    }

    @Override
    public Class<T> getBindableJavaType() {
        return type.getJavaType();
    }
}
