package org.pjo.sql.internal.ddl;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.table.HeapTable;
import org.pjo.sql.internal.table.Layout;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;

/** Makes a stored table's name, columns and primary key those of an H2 table. */
final class TableChange {
    private static final int BATCH = 1024;

    private final SchemaEditor editor;
    private final HeapTable table;
    private final @Nullable Table origin;
    private final boolean staged;
    private final List<ColumnDefinition> columns;
    private final List<Integer> key;
    private int id;

    TableChange(SchemaEditor editor, DdlAccess access, ColumnDescriber describer, HeapTable table) {
        this.editor = editor;
        this.table = table;
        this.origin = access.origin(table);
        this.staged = access.isStaged(table);
        this.columns =
                Arrays.stream(table.getColumns()).map(describer::describe).toList();
        org.h2.index.Index primary = table.findPrimaryKey();
        this.key = primary == null
                ? List.of()
                : Arrays.stream(primary.getColumns())
                        .map(org.h2.table.Column::getColumnId)
                        .toList();
    }

    HeapTable table() {
        return table;
    }

    /** Applies the change, and returns the stored table's id, which is new if the rows had to be written again. */
    int applyColumns() {
        if (origin == null || staged || !table.isBound() || !keepsOrderOfRows(origin)) {
            rebuild();
        } else {
            id = origin.id();
            alterInPlace(origin);
        }
        String name = storedName();
        if (!stored().name().equalsIgnoreCase(name)) {
            editor.renameTable(stored().name(), name);
        }
        return id;
    }

    void applyNotes(KeyChange keys) {
        Table stored = stored();
        Map<String, String> notes = keys.notes();
        String rules = Stream.concat(
                        Notes.under(notes, Notes.CHECK).keySet().stream().map(name -> "the check " + name),
                        columns.stream().flatMap(ColumnDescriber::rulesOf))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!rules.isEmpty()) {
            notes.put(Table.RULES, rules);
        }
        if (!table.getSchema().equals(table.getDatabase().getMainSchema())) {
            notes.put(Notes.SCHEMA, table.getSchema().getName());
        }
        if (!table.getName().equals(Names.fold(table.getDatabase(), stored.name()))) {
            notes.put(Notes.NAME, table.getName());
        }
        if (table.getComment() != null) {
            notes.put(Notes.COMMENT, table.getComment());
        }
        List<Column> order = columns.stream()
                .map(column -> requireNonNull(stored.column(column.name())))
                .toList();
        if (!order.equals(stored.columns())) {
            notes.put(Notes.COLUMN_ORDER, Notes.slots(order));
        }
        Map<String, String> properties = Notes.replace(origin == null ? Map.of() : origin.properties(), notes);
        if (!properties.equals(stored.properties())) {
            editor.setTableProperties(stored.name(), properties);
        }
    }

    private Table stored() {
        return editor.catalog().table(id);
    }

    /** The store has no schemas, and mappings go by the bare name. Only a second table of that name is qualified. */
    private String storedName() {
        Predicate<String> taken = name -> {
            Table other = editor.catalog().table(name);
            return other != null && other.id() != id;
        };
        String qualified = table.getSchema().getName() + "." + table.getName();
        return taken.test(table.getName()) ? Names.free(qualified, taken) : table.getName();
    }

    private boolean keepsOrderOfRows(Table stored) {
        Layout layout = table.layout();
        List<Integer> slots =
                stored.primary().columns().stream().map(Column::slot).toList();
        if (stored.primary().unique() || !key.isEmpty()) {
            return stored.primary().unique()
                    && slots.equals(key.stream().map(layout::slot).toList());
        }
        return IntStream.range(0, columns.size())
                .map(layout::slot)
                .boxed()
                .toList()
                .containsAll(slots);
    }

    private void alterInPlace(Table before) {
        Layout layout = table.layout();
        Set<Integer> kept =
                IntStream.range(0, columns.size()).map(layout::slot).boxed().collect(Collectors.toSet());
        before.columns().stream()
                .filter(column -> !kept.contains(column.slot()))
                .forEach(column -> editor.dropColumn(before.name(), column.name()));
        for (int i = 0; i < columns.size(); i++) {
            if (layout.slot(i) < 0) {
                editor.addColumn(before.name(), columns.get(i));
            } else {
                alter(before.column(layout.slot(i)), columns.get(i));
            }
        }
    }

    private void alter(Column column, ColumnDefinition declared) {
        ColumnDefinition current = column.definition();
        ColumnDefinition wanted = declared.withProperties(Notes.replace(current.properties(), declared.properties()));
        wanted = wanted.name().equalsIgnoreCase(current.name()) ? wanted.withName(current.name()) : wanted;
        if (wanted.equals(current)) {
            return;
        }
        if (!KeyEncoder.compatible(current, wanted)) {
            Stream.concat(stored().foreignKeys().stream(), stored().references().stream())
                    .distinct()
                    .forEach(link ->
                            editor.dropForeignKey(link.childIndex().table().name(), link.name()));
        }
        editor.alterColumn(stored().name(), current.name(), wanted);
    }

    /** Keeps what a mapping has noted on a column. */
    private ColumnDefinition withNotesOfOthers(ColumnDefinition column) {
        Column old = origin == null ? null : origin.column(column.name());
        return old == null
                ? column
                : column.withProperties(Notes.replace(old.definition().properties(), column.properties()));
    }

    private void rebuild() {
        Predicate<String> taken = name -> editor.catalog().table(name) != null;
        boolean fresh = origin == null && !taken.test(table.getName());
        String name = fresh ? table.getName() : Names.free(table.getName() + "_NEW", taken);
        List<String> keyNames =
                key.stream().map(column -> columns.get(column).name()).toList();
        List<ColumnDefinition> marked =
                columns.stream().map(this::withNotesOfOthers).toList();
        editor.createTable(new TableDefinition(name, marked, keyNames, !key.isEmpty(), Map.of()));
        id = requireNonNull(editor.catalog().table(name)).id();
        RowCursor rows = table.isBound()
                ? editor.view().scan(table.layout().stored().primary(), KeyRange.ALL, false)
                : () -> null;
        Layout target = Layout.byName(table, stored());
        Changes batch = new Changes();
        for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
            if (batch.insert(target.encode(table.decode(row))).size() == BATCH) {
                editor.apply(batch);
                batch.clear();
            }
        }
        editor.apply(batch);
        if (origin != null) {
            editor.dropTable(editor.catalog().table(origin.id()).name());
        }
    }
}
