package org.pjo.internal.mapping;

import java.util.List;

/**
 * A join condition: each of {@code columns} equals the one at its position in {@code referenced}.
 *
 * <p>When a primary key is referenced, both lists are in that key's order. Each list lies in one table. In a
 * table-per-class hierarchy, {@link EntityMapping#local} gives a subclass's copy of a column.
 */
public record Reference(List<MappedColumn> columns, List<MappedColumn> referenced) {

    /** Copies the lists. */
    public Reference {
        columns = List.copyOf(columns);
        referenced = List.copyOf(referenced);
    }

    /** Returns the table that holds the reference. */
    public MappedTable table() {
        return columns.get(0).table();
    }

    /** Returns the table that is referred to. */
    public MappedTable referencedTable() {
        return referenced.get(0).table();
    }

    /** Tells whether the referenced columns are their table's primary key, and so an entity's id columns. */
    public boolean toPrimaryKey() {
        return referenced.equals(referencedTable().primaryKey());
    }
}
