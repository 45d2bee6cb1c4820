package org.pjo.internal.query.tree;

import org.jspecify.annotations.Nullable;

/** Gives a value that is not null in another representation. */
@FunctionalInterface
public interface Conversion {
    @Nullable
    Object apply(Object value);

    /** Converts a value that may be null. */
    default @Nullable Object orNull(@Nullable Object value) {
        return value == null ? null : apply(value);
    }
}
