package org.pjo.internal.mapping;

import java.lang.reflect.Member;
import java.util.List;

/**
 * A persistent attribute at one place of use. An attribute of a mapped superclass or an embeddable has one instance
 * for each entity or embedding that uses it, because its columns differ.
 *
 * <p>The element of an element collection and the stored key of a map are attributes too, with the collection's name
 * and property and the index -1, so that one codec reads them all.
 */
public abstract sealed class Attribute permits BasicAttribute, EmbeddedAttribute, ToOneAttribute, PluralAttribute {
    private final Site site;

    /**
     * What all attributes have in common.
     *
     * @param javaType the property's type, or the type of the element or key
     */
    public record Site(
            ManagedMapping owner, Property property, Class<?> javaType, int index, boolean lazy, boolean optional) {}

    Attribute(Site site) {
        this.site = site;
    }

    /** Returns the attribute's name. */
    public final String name() {
        return site.property().name();
    }

    /** Returns the topmost entity, or the embeddable, that has this instance. */
    public final ManagedMapping owner() {
        return site.owner();
    }

    /** Returns how the value is reached in an object. */
    public final Property property() {
        return site.property();
    }

    /** Returns the annotated field or getter. */
    public final Member member() {
        return site.property().member();
    }

    /** Returns the class that declares the member, which may be a mapped superclass of the owner. */
    public final Class<?> declaringClass() {
        return member().getDeclaringClass();
    }

    /** Returns the declared type, which may be primitive. */
    public final Class<?> javaType() {
        return site.javaType();
    }

    /** Returns the position in the owner's state array, which is the same in every subclass. */
    public final int index() {
        return site.index();
    }

    /** Tells whether the fetch type is lazy. */
    public final boolean lazy() {
        return site.lazy();
    }

    /** Tells whether the mapping lets the value be null. */
    public final boolean optional() {
        return site.optional();
    }

    /** Returns the columns that hold the value in the owner's own rows; none if it is kept elsewhere. */
    public abstract List<MappedColumn> columns();

    @Override
    public final String toString() {
        return owner().javaType().getSimpleName() + "." + name();
    }
}
