package org.pjo.store.internal.catalog;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.tree.Tree;

/** An order of a table's rows, nulls first. The primary index holds the rows; ties in any other follow its order. */
public final class Index {
    private final String name;
    private final int tableId;
    private final List<Column> columns;
    private final Column[] keyColumns;
    private final boolean unique;
    private final boolean primary;
    private final boolean implied;
    private final Tree tree;
    private @Nullable Table table;

    public Index(
            String name,
            int tableId,
            List<Column> keyColumns,
            boolean unique,
            boolean primary,
            boolean implied,
            Tree tree) {
        this.name = name;
        this.tableId = tableId;
        this.columns = keyColumns.stream().filter(Column::visible).toList();
        this.keyColumns = keyColumns.toArray(new Column[0]);
        this.unique = unique;
        this.primary = primary;
        this.implied = implied;
        this.tree = tree;
    }

    public String name() {
        return name;
    }

    /** Returns the table, in the same version of the catalog. */
    public Table table() {
        return requireNonNull(table);
    }

    void belongTo(Table owner) {
        table = owner;
    }

    public int tableId() {
        return tableId;
    }

    /** Returns the declared columns. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the declared columns and any hidden row id. Callers must not change the array. */
    public Column[] keyColumns() {
        return keyColumns;
    }

    /** Tells whether non-null values of all declared columns select at most one row. */
    public boolean unique() {
        return unique;
    }

    public boolean primary() {
        return primary;
    }

    /** Tells whether the store made it for a foreign key, and will drop it with that key. */
    public boolean implied() {
        return implied;
    }

    public Tree tree() {
        return tree;
    }

    @Override
    public String toString() {
        return name + columns.stream().map(Column::name).collect(Collectors.joining(", ", " (", ")"));
    }
}
