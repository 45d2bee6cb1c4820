package org.pjo.store.internal.catalog;

import org.jspecify.annotations.Nullable;

/** Gives the defaults that are not constants. */
public interface ComputedDefaults {
    /** The property that marks a column with such a default. */
    String PROPERTY = "default.computed";

    /** Returns the value for one new row. */
    @Nullable
    Object defaultOf(Table table, Column column);
}
