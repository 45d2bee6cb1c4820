package org.pjo.store.internal.catalog;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/**
 * A column of a stored table.
 *
 * @param slot its place in each row, which never changes and is never reused
 * @param visible false for the hidden row id and for a dropped column
 * @param absentValue its value in rows that were written before it was added
 */
public record Column(
        int slot,
        ColumnDefinition definition,
        boolean visible,
        @Nullable Object absentValue,
        @Nullable Sequence sequence) {

    public String name() {
        return definition.name();
    }

    public ColumnType type() {
        return definition.type();
    }

    public boolean nullable() {
        return definition.nullable();
    }
}
