package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.ManagedType;
import java.lang.reflect.Member;

/** What singular and plural attributes have in common. */
abstract class MetaAttribute<X, Y> implements Attribute<X, Y> {
    private final ManagedType<X> owner;
    private final String name;
    private final PersistentAttributeType kind;
    private final Class<Y> javaType;
    private final Member member;

    /** The part of an attribute's description that does not depend on whether it is a collection. */
    record Declaration<X>(
            ManagedType<X> owner, String name, PersistentAttributeType kind, Class<?> javaType, Member member) {}

    @SuppressWarnings("unchecked")
    MetaAttribute(Declaration<X> declaration) {
        this.owner = declaration.owner();
        this.name = declaration.name();
        this.kind = declaration.kind();
        this.javaType = (Class<Y>) declaration.javaType();
        this.member = declaration.member();
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public PersistentAttributeType getPersistentAttributeType() {
        return kind;
    }

    @Override
    public ManagedType<X> getDeclaringType() {
        return owner;
    }

    @Override
    public Class<Y> getJavaType() {
        return javaType;
    }

    @Override
    public Member getJavaMember() {
        return member;
    }

    @Override
    public boolean isAssociation() {
        return switch (kind) {
            case MANY_TO_ONE, ONE_TO_ONE, ONE_TO_MANY, MANY_TO_MANY -> true;
            case BASIC, EMBEDDED, ELEMENT_COLLECTION -> false;
        };
    }

    @Override
    public String toString() {
        return owner.getJavaType().getSimpleName() + "." + name;
    }
}
