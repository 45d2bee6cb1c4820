package org.pjo.differential.layout;

import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.row.DBPersistable;

/** A database's tables, keys, sequences and values as lines of text, so that two can be compared. */
final class Layout {
    private final Set<String> lines = new TreeSet<>();

    static Layout of(Store store) {
        Layout layout = new Layout();
        Set<String> identities = new HashSet<>();
        try (View view = store.view()) {
            for (Table table : store.catalog().tables()) {
                for (Column column : table.columns()) {
                    layout.column(table.name(), column.definition());
                    identities.add(column.definition().sequence());
                }
                for (Index index : table.indexes()) {
                    if (index.unique()) {
                        layout.key(table.name(), index.primary() ? "PRIMARY KEY" : "UNIQUE", names(index.columns()));
                    }
                }
                for (ForeignKey key : table.foreignKeys()) {
                    layout.key(
                            table.name(),
                            "REFERENCE TO " + key.parentIndex().table().name(),
                            names(key.columns()));
                }
                RowCursor rows = view.scan(table.primary(), KeyRange.ALL, false);
                for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
                    for (Column column : table.columns()) {
                        layout.value(table.name(), column.name(), row.get(column.slot()));
                    }
                }
            }
        }
        store.catalog().sequences().stream()
                .filter(sequence -> !identities.contains(sequence.name()))
                .forEach(sequence -> layout.sequence(sequence.name(), sequence.increment(), sequence.peek()));
        return layout;
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    void column(String table, ColumnDefinition column) {
        String size = column.length() == 0
                ? ""
                : "(" + column.length() + (column.scale() < 0 ? "" : "," + column.scale()) + ")";
        lines.add(upper(table + "." + column.name()) + " " + column.type() + size
                + (column.nullable() ? "" : " NOT NULL") + (column.sequence() == null ? "" : " IDENTITY"));
    }

    void key(String table, String kind, List<String> columns) {
        lines.add(upper(table + " " + kind) + " "
                + columns.stream().map(Layout::upper).sorted().toList());
    }

    void sequence(String name, long increment, long next) {
        lines.add("SEQUENCE " + upper(name) + " BY " + increment + " AT " + next);
    }

    void value(String table, String column, Object value) {
        lines.add(upper(table + "." + column) + " = "
                + (value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value));
    }

    /** Returns the lines that the other layout lacks. */
    List<String> beyond(Layout other) {
        return lines.stream().filter(line -> !other.lines.contains(line)).toList();
    }

    private static String upper(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    /** Leaves out a table, such as a temporary one for bulk statements. */
    void forget(String table) {
        lines.removeIf(line -> line.startsWith(upper(table) + ".") || line.startsWith(upper(table) + " "));
    }
}
