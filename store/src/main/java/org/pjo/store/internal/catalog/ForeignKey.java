package org.pjo.store.internal.catalog;

import java.util.List;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/** A foreign key between stored tables. */
public final class ForeignKey {
    private final String name;
    private final List<Column> columns;
    private final Column[] keyColumns;
    private final Index childIndex;
    private final Index parentIndex;
    private final ForeignKeyDefinition.OnDelete onDelete;
    private final ForeignKeyDefinition.OnDelete onUpdate;

    public ForeignKey(
            String name,
            List<Column> columns,
            Index childIndex,
            Index parentIndex,
            ForeignKeyDefinition.OnDelete onDelete,
            ForeignKeyDefinition.OnDelete onUpdate) {
        this.name = name;
        this.columns = List.copyOf(columns);
        this.keyColumns = columns.toArray(new Column[0]);
        this.childIndex = childIndex;
        this.parentIndex = parentIndex;
        this.onDelete = onDelete;
        this.onUpdate = onUpdate;
    }

    public String name() {
        return name;
    }

    /** Returns the child's columns, in the order of the parent index's. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the same as {@link #columns}. Callers must not change the array. */
    public Column[] keyColumns() {
        return keyColumns;
    }

    /** Returns an index that starts with the child's columns. */
    public Index childIndex() {
        return childIndex;
    }

    public Index parentIndex() {
        return parentIndex;
    }

    public ForeignKeyDefinition.OnDelete onDelete() {
        return onDelete;
    }

    public ForeignKeyDefinition.OnDelete onUpdate() {
        return onUpdate;
    }
}
