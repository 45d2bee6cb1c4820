package org.pjo.internal.mapping;

import jakarta.persistence.CascadeType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An attribute that refers to entities. */
public sealed interface Association permits ToOneAttribute, ToManyAttribute {

    /**
     * What the mapping says of a relationship.
     *
     * @param exclusive whether a target belongs to at most one source, as in a one-to-one or one-to-many
     * @param cascades never holds {@code ALL}; holds {@code REMOVE} under orphan removal
     * @param mappedBy the path of the owning attribute in the target, or null on the owning side
     */
    record Relationship(
            EntityMapping target,
            boolean exclusive,
            Set<CascadeType> cascades,
            boolean orphanRemoval,
            @Nullable String mappedBy) {}

    /** Returns what the mapping says of the relationship. */
    Relationship relationship();

    /** Returns where the association is stored. */
    Link link();

    /** Returns the entity referred to. */
    default EntityMapping target() {
        return relationship().target();
    }

    /** Tells whether this side's state is what gets stored. */
    default boolean owning() {
        return relationship().mappedBy() == null;
    }

    /** Tells whether the operation cascades. */
    default boolean cascades(CascadeType operation) {
        return relationship().cascades().contains(operation);
    }

    /** Tells whether a target that leaves the association is removed. */
    default boolean orphanRemoval() {
        return relationship().orphanRemoval();
    }

    /** Returns the target's attribute that owns the association, or null if this one does. */
    default @Nullable Attribute mappedBy() {
        String path = relationship().mappedBy();
        return path == null ? null : target().attributeAt(path);
    }
}
