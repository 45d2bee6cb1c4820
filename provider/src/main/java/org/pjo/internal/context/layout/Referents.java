package org.pjo.internal.context.layout;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.Reference;

/** Turns the entities that a row refers to into column values. */
public interface Referents {

    /** Returns the key that a reference holds for a target, and fails if the target is new or removed. */
    @Nullable
    Object keyFor(Attribute attribute, Reference reference, Object target);
}
