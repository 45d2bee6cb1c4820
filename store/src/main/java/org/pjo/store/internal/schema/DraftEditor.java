package org.pjo.store.internal.schema;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.write.Violations;

/** Changes to tables and sequences, and the way in to those of columns and keys. */
public final class DraftEditor implements SchemaEditor {
    private final Draft draft;
    private final KeyEdits keys;
    private final ColumnEdits columns;
    private final View view;

    public DraftEditor(Draft draft, View view) {
        this.view = view;
        this.draft = draft;
        this.keys = new KeyEdits(draft);
        this.columns = new ColumnEdits(draft, keys);
    }

    @Override
    public Catalog catalog() {
        return draft.schema().catalog();
    }

    @Override
    public void createTable(TableDefinition definition) {
        String name = definition.name();
        checkUnused(name);
        if (definition.uniqueKey() && definition.key().isEmpty()) {
            throw new SchemaException("The primary key of " + name + " needs at least one column.");
        }
        TableEntry table =
                new TableEntry(draft.newTableId(), name, List.of(), List.of(), List.of(), definition.properties());
        for (ColumnDefinition column : definition.columns()) {
            ColumnEdits.checkUnused(table, column.name());
            boolean inPrimaryKey =
                    definition.uniqueKey() && definition.key().stream().anyMatch(column.name()::equalsIgnoreCase);
            table = withColumn(table, inPrimaryKey ? column.withNullable(false) : column, true);
        }
        List<Integer> key = table.slotsOf(definition.key());
        if (!definition.uniqueKey()) {
            key = KeyEdits.with(key, table.slots().size());
            table = withColumn(
                    table,
                    ColumnDefinition.of("$rowid", ColumnType.BIGINT).withSequence(Schema.ROW_IDS + table.id()),
                    false);
        }
        draft.put(table.withIndexes(List.of(new TableEntry.IndexEntry(
                "primary", key, definition.uniqueKey(), false, draft.forest().create()))));
    }

    @Override
    public void dropTable(String name) {
        int id = draft.claim(name).id();
        for (TableEntry child : draft.tables()) {
            keys.dropForeignKeys(child, key -> key.parentId() == id);
        }
        TableEntry table = draft.table(id);
        table.indexes().forEach(index -> draft.destroy(index.tree()));
        draft.remove(table);
        Sequence rowIds = draft.sequence(Schema.ROW_IDS + id);
        if (rowIds != null) {
            draft.removeSequence(rowIds);
        }
    }

    @Override
    public void renameTable(String name, String newName) {
        TableEntry table = draft.claim(name);
        if (!name.equalsIgnoreCase(newName)) {
            checkUnused(newName);
        }
        draft.put(new TableEntry(
                table.id(), newName, table.slots(), table.indexes(), table.foreignKeys(), table.properties()));
    }

    @Override
    public void setTableProperties(String name, Map<String, String> properties) {
        TableEntry table = draft.claim(name);
        draft.put(new TableEntry(
                table.id(), table.name(), table.slots(), table.indexes(), table.foreignKeys(), Map.copyOf(properties)));
    }

    @Override
    public void truncate(Collection<String> names) {
        Set<Integer> emptied =
                names.stream().map(name -> draft.claim(name).id()).collect(Collectors.toCollection(TreeSet::new));
        KeyEncoder encoder = new KeyEncoder();
        for (int id : emptied) {
            for (ForeignKey key : catalog().table(id).references()) {
                if (!emptied.contains(key.childIndex().tableId())) {
                    draft.forEachRow(draft.claim(key.childIndex().table().name()), row -> {
                        encoder.of(row, key.keyColumns());
                        if (!encoder.sawNull()) {
                            throw Violations.missingParent(key, row);
                        }
                    });
                }
            }
            draft.table(id)
                    .indexes()
                    .forEach(index -> draft.forest().writer(index.tree()).clear());
        }
    }

    @Override
    public void addColumn(String table, ColumnDefinition column) {
        columns.add(draft.claim(table), column);
    }

    @Override
    public void alterColumn(String table, String column, ColumnDefinition definition) {
        TableEntry entry = draft.claim(table);
        columns.alter(entry, entry.column(column), definition);
    }

    @Override
    public void setColumn(String table, String column, Function<DBPersistable, @Nullable Object> value) {
        TableEntry entry = draft.claim(table);
        columns.set(entry, entry.column(column), value);
    }

    @Override
    public void dropColumn(String table, String column) {
        TableEntry entry = draft.claim(table);
        columns.drop(entry, entry.column(column));
    }

    @Override
    public void createIndex(String table, IndexDefinition index) {
        keys.createIndex(draft.claim(table), index);
    }

    @Override
    public void dropIndex(String table, String index) {
        keys.dropIndex(draft.claim(table), index);
    }

    @Override
    public void addForeignKey(String table, ForeignKeyDefinition key) {
        keys.addForeignKey(draft.claim(table), key);
    }

    @Override
    public void dropForeignKey(String table, String name) {
        if (!keys.dropForeignKeys(draft.claim(table), key -> key.name().equalsIgnoreCase(name))) {
            throw new SchemaException("Table " + table + " has no foreign key '" + name + "'.");
        }
    }

    @Override
    public void createSequence(String name, long start, long increment) {
        if (draft.sequence(name) != null) {
            throw new SchemaException("There is already a sequence '" + name + "'.");
        }
        if (increment == 0 || name.isEmpty() || name.startsWith(Schema.ROW_IDS)) {
            throw new SchemaException("Sequence '" + name + "' needs a name of its own and an increment other than 0.");
        }
        draft.addSequence(name, start, increment);
    }

    @Override
    public void dropSequence(String name) {
        Sequence sequence = draft.sequence(name);
        if (sequence == null) {
            throw new SchemaException("There is no sequence '" + name + "'.");
        }
        for (TableEntry table : draft.tables()) {
            for (Column column : table.slots()) {
                if (sequence.equals(column.sequence())) {
                    throw new SchemaException("Sequence " + name + " fills " + table.name() + "." + column.name()
                            + ". Drop or change that column first.");
                }
            }
        }
        draft.removeSequence(sequence);
    }

    @Override
    public void setSequenceIncrement(String name, long increment) {
        Sequence sequence = draft.sequence(name);
        if (sequence == null || increment == 0) {
            throw new SchemaException("Sequence '" + name + "' must exist, and needs an increment other than 0.");
        }
        draft.setIncrement(sequence, increment);
    }

    @Override
    public void setProperties(Map<String, String> properties) {
        draft.setProperties(properties);
    }

    @Override
    public View view() {
        return view;
    }

    @Override
    public void apply(Changes changes) {
        draft.apply(changes);
    }

    private TableEntry withColumn(TableEntry table, ColumnDefinition column, boolean visible) {
        return table.withSlots(KeyEdits.with(
                table.slots(), columns.define(table.name(), table.slots().size(), column, visible, null)));
    }

    private void checkUnused(String table) {
        if (draft.find(table) != null) {
            throw new SchemaException("There is already a table '" + table + "'.");
        }
    }
}
