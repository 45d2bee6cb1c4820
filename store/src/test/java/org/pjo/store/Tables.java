package org.pjo.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Shorthand for building and reading tables in tests. */
public final class Tables {
    private Tables() {}

    public static ColumnDefinition column(String name, ColumnType type) {
        return ColumnDefinition.of(name, type);
    }

    /** Declares a table whose first column is its primary key. */
    public static TableDefinition keyed(String name, ColumnDefinition... columns) {
        return TableDefinition.withPrimaryKey(name, List.of(columns), List.of(columns[0].name()));
    }

    public static Table table(Store store, String name) {
        return requireNonNull(store.catalog().table(name), name);
    }

    public static DBPersistable row(Table table, Object... values) {
        RowBuilder builder = new RowBuilder(table);
        for (int slot = 0; slot < values.length; slot++) {
            builder.put(slot, values[slot]);
        }
        return builder.build();
    }

    public static List<Object> values(DBPersistable row) {
        return row.table().columns().stream()
                .map(column -> row.get(column.slot()))
                .toList();
    }

    public static List<List<Object>> drain(RowCursor cursor) {
        List<List<Object>> rows = new ArrayList<>();
        for (DBPersistable row = cursor.next(); row != null; row = cursor.next()) {
            rows.add(values(row));
        }
        return rows;
    }

    /** Returns all rows of a table, and closes the view. */
    public static List<List<Object>> contents(View view, Table table) {
        try (view) {
            return drain(view.scan(table.primary(), KeyRange.ALL, false));
        }
    }

    /** Returns one row, and closes the view. */
    public static DBPersistable find(View view, Table table, Object key) {
        try (view) {
            return view.get(table, key);
        }
    }

    public static void insert(Store store, Table table, Object... values) {
        store.begin().commit(new Changes().insert(row(table, values)));
    }
}
