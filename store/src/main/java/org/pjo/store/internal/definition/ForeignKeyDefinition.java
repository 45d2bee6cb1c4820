package org.pjo.store.internal.definition;

import java.util.List;

/**
 * A foreign key. The parent columns are, in any order, those of a primary key or unique index. The store adds an index
 * on the child columns where none starts with them.
 */
public record ForeignKeyDefinition(
        String name,
        List<String> columns,
        String parentTable,
        List<String> parentColumns,
        OnDelete onDelete,
        OnDelete onUpdate) {

    /** What deleting a parent, or changing its key, does to its children. */
    public enum OnDelete {
        RESTRICT,
        CASCADE,
        SET_NULL,
        SET_DEFAULT
    }

    public ForeignKeyDefinition {
        columns = List.copyOf(columns);
        parentColumns = List.copyOf(parentColumns);
    }

    /** Declares a key that keeps a parent with children from changing its key. */
    public ForeignKeyDefinition(
            String name, List<String> columns, String parentTable, List<String> parentColumns, OnDelete onDelete) {
        this(name, columns, parentTable, parentColumns, onDelete, OnDelete.RESTRICT);
    }
}
