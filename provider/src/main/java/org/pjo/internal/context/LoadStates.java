package org.pjo.internal.context;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.InstanceState;
import org.pjo.internal.access.LazyField;
import org.pjo.internal.access.References;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddableMapping;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.validation.Traversal;

/** Tells what is loaded in managed or detached objects, without loading anything.  */
public final class LoadStates implements Traversal {
    private final Mapping mapping;

    /** Makes the view for one unit. */
    public LoadStates(Mapping mapping) {
        this.mapping = mapping;
    }

    /** Tells whether a value is anything but a hollow reference, or a collection or field that has not been read. */
    public static boolean isLoaded(@Nullable Object value) {
        return !Lazy.isUnloaded(value) && !References.isHollow(value) && !LazyField.isPlaceholder(value);
    }

    /** Loads a value if it is a lazy reference or collection, and fails if that is detached. */
    public static void load(@Nullable Object value) {
        if (value instanceof Lazy<?> lazy) {
            lazy.content();
            return;
        }
        InstanceState state = InstanceState.of(value);
        if (state != null) {
            state.ensureLoaded();
        }
    }

    @Override
    public boolean isLoaded(Object owner, String attribute) {
        Attribute found = attribute(owner, attribute);
        return !References.isHollow(owner)
                && (found == null || isLoaded(found.property().get(owner)));
    }

    @Override
    public boolean isAssociation(Object owner, String attribute) {
        return attribute(owner, attribute) instanceof Association;
    }

    private @Nullable Attribute attribute(Object owner, String name) {
        ManagedMapping type = mapping.entity(References.entityClass(owner));
        if (type != null) {
            return type.attribute(name);
        }
        for (EmbeddableMapping embeddable : mapping.embeddables()) {
            if (embeddable.javaType() == owner.getClass()) {
                return embeddable.attribute(name);
            }
        }
        return null;
    }
}
