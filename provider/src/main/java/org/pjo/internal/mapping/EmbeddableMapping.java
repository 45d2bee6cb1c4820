package org.pjo.internal.mapping;

/** An embeddable class or record at one place of use. */
public final class EmbeddableMapping extends ManagedMapping {

    /** Makes the mapping, which {@link #declare} completes. */
    public EmbeddableMapping(Class<?> javaType) {
        super(javaType);
    }
}
