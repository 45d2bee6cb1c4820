package org.pjo.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mapped superclass, for the metamodel. Its attributes are those of one entity or embeddable that extends it, so
 * their columns mean nothing here.
 */
public final class SuperclassMapping extends ManagedMapping {
    private final List<Attribute> idAttributes;
    private final @Nullable Class<?> idClass;
    private final @Nullable BasicAttribute version;

    /** Makes the mapping. */
    public SuperclassMapping(
            Class<?> javaType,
            List<Attribute> attributes,
            List<Attribute> idAttributes,
            @Nullable Class<?> idClass,
            @Nullable BasicAttribute version) {
        super(javaType);
        declare(attributes);
        this.idAttributes = List.copyOf(idAttributes);
        this.idClass = idClass;
        this.version = version;
    }

    /** Returns the id attributes that the class declares or inherits; there may be none. */
    public List<Attribute> idAttributes() {
        return idAttributes;
    }

    /** Returns the id class that the class declares or inherits. */
    public @Nullable Class<?> idClass() {
        return idClass;
    }

    /** Returns the version attribute that the class declares or inherits. */
    public @Nullable BasicAttribute version() {
        return version;
    }
}
