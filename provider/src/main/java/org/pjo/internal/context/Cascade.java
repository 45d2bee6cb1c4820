package org.pjo.internal.context;

import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.context.layout.Containers;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.ToOneAttribute;

/** A walk along the associations that cascade one operation: depth first, in the order of the attributes, without recursion. */
final class Cascade {
    private final CascadeType operation;
    private final boolean loads;
    private final List<Object> stack = new ArrayList<>();

    Cascade(CascadeType operation) {
        this.operation = operation;
        this.loads = operation == CascadeType.REMOVE || operation == CascadeType.REFRESH;
    }

    /** Returns the next instance, which may have come before, or null at the end. */
    @Nullable
    Object next() {
        return stack.isEmpty() ? null : stack.remove(stack.size() - 1);
    }

    boolean isEmpty() {
        return stack.isEmpty();
    }

    void clear() {
        stack.clear();
    }

    /** Adds the targets of an instance that is not hollow. */
    void follow(EntityLayout layout, Object instance) {
        follow(layout, instance, null);
    }

    /** Adds the targets of an instance, but for the to-ones that a snapshot shows to be stored in its row. */
    @NotInlined
    void follow(EntityLayout layout, Object instance, @Nullable Object @Nullable [] snapshot) {
        int start = stack.size();
        for (int index : layout.cascades(operation)) {
            Object value = layout.get(instance, index);
            if (value == null) {
                continue;
            }
            Attribute attribute = layout.shape().attribute(index);
            if (attribute instanceof PluralAttribute plural) {
                addElements(plural, value);
            } else if (snapshot == null || snapshot[index] != value || !layout.watched(index)) {
                stack.add(value);
            }
        }
        for (int low = start, high = stack.size() - 1; low < high; low++, high--) {
            Collections.swap(stack, low, high);
        }
    }

    private void addElements(PluralAttribute attribute, Object container) {
        Collection<?> elements = !loads && container instanceof Lazy<?> lazy && !lazy.isLoaded()
                ? lazy.additions()
                : Containers.elements(container);
        for (Object element : elements) {
            add(attribute instanceof ElementCollectionAttribute values ? values.element() : attribute, element);
        }
    }

    private void add(Attribute attribute, @Nullable Object value) {
        if (value == null) {
            return;
        }
        if (attribute instanceof EmbeddedAttribute embedded) {
            for (Attribute inner : embedded.embeddable().attributes()) {
                if (inner instanceof EmbeddedAttribute || inner instanceof ToOneAttribute) {
                    add(inner, inner.property().get(value));
                }
            }
        } else if (attribute instanceof Association association && association.cascades(operation)) {
            stack.add(value);
        }
    }
}
