package org.pjo.store.internal.schema;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.state.DirectState;
import org.pjo.store.internal.state.Rows;
import org.pjo.store.internal.write.Violations;

/** Changes to indexes and foreign keys. Each foreign key always has an index on its child columns. */
final class KeyEdits {
    private final Draft draft;
    private final KeyEncoder keys = new KeyEncoder();

    KeyEdits(Draft draft) {
        this.draft = draft;
    }

    void createIndex(TableEntry table, IndexDefinition index) {
        if (table.indexes().stream().anyMatch(known -> known.name().equalsIgnoreCase(index.name()))) {
            throw new SchemaException("Table " + table.name() + " already has an index '" + index.name() + "'.");
        }
        if (index.columns().isEmpty()) {
            throw new SchemaException("Index " + index.name() + " of " + table.name() + " needs at least one column.");
        }
        build(
                table,
                new TableEntry.IndexEntry(
                        index.name(),
                        table.slotsOf(index.columns()),
                        index.unique(),
                        false,
                        draft.forest().create()));
        dropUnneededIndexes(table.id());
    }

    void dropIndex(TableEntry table, String name) {
        TableEntry.IndexEntry index = table.indexes().stream()
                .skip(1)
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new SchemaException(
                        "Table " + table.name() + " has no index '" + name + "' that can be dropped."));
        TableEntry rest = table.withIndexes(without(table.indexes(), index));
        for (TableEntry child : draft.tables()) {
            for (TableEntry.KeyEntry key : child.foreignKeys()) {
                if (key.parentId() == table.id()
                        && rest.indexes().stream()
                                .noneMatch(
                                        other -> other.unique() && other.slots().equals(key.parentSlots()))) {
                    throw new SchemaException("Foreign key " + key.name() + " of " + child.name() + " needs the index "
                            + name + ". Drop that key first.");
                }
            }
        }
        draft.destroy(index.tree());
        setForeignKeys(rest, table.foreignKeys());
    }

    void addForeignKey(TableEntry table, ForeignKeyDefinition key) {
        if (table.foreignKeys().stream().anyMatch(known -> known.name().equalsIgnoreCase(key.name()))) {
            throw new SchemaException("Table " + table.name() + " already has a foreign key '" + key.name() + "'.");
        }
        TableEntry parent = draft.claim(key.parentTable());
        List<Integer> own = table.slotsOf(key.columns());
        List<Integer> wanted = parent.slotsOf(key.parentColumns());
        String cannot = "Foreign key " + key.name() + " of " + table.name() + " cannot refer to " + parent.name() + " "
                + key.parentColumns() + ": ";
        if (own.size() != wanted.size()) {
            throw new SchemaException(cannot + "it has " + own.size() + " columns.");
        }
        List<Integer> parentSlots = parent.indexes().stream()
                .filter(index -> index.unique() && Set.copyOf(index.slots()).equals(Set.copyOf(wanted)))
                .findFirst()
                .orElseThrow(
                        () -> new SchemaException(cannot + "those columns are not unique. Give them a unique index."))
                .slots();
        List<Integer> slots =
                parentSlots.stream().map(slot -> own.get(wanted.indexOf(slot))).toList();
        for (int i = 0; i < slots.size(); i++) {
            Column column = table.slots().get(slots.get(i));
            Column target = parent.slots().get(parentSlots.get(i));
            if (!KeyEncoder.compatible(column.definition(), target.definition())) {
                throw new SchemaException(cannot + column.name() + " is " + column.type() + " and " + target.name()
                        + " is " + target.type() + ". Give both the same type and the same regard to case.");
            }
        }
        setForeignKeys(
                table,
                with(
                        table.foreignKeys(),
                        new TableEntry.KeyEntry(
                                key.name(), slots, parent.id(), parentSlots, key.onDelete(), key.onUpdate())));
        checkLastForeignKey(draft.table(table.id()));
    }

    /** Drops the foreign keys of a table that meet a condition, and tells whether there were any. */
    boolean dropForeignKeys(TableEntry table, Predicate<TableEntry.KeyEntry> condition) {
        List<TableEntry.KeyEntry> kept =
                table.foreignKeys().stream().filter(condition.negate()).toList();
        if (kept.size() == table.foreignKeys().size()) {
            return false;
        }
        setForeignKeys(draft.claim(table.name()), kept);
        return true;
    }

    /** Sets a table's foreign keys, adding and dropping the indexes that they imply. */
    private void setForeignKeys(TableEntry table, List<TableEntry.KeyEntry> foreignKeys) {
        draft.put(table.withForeignKeys(List.of()));
        for (TableEntry.KeyEntry key : foreignKeys) {
            TableEntry now = draft.table(table.id());
            if (now.indexes().stream().noneMatch(index -> index.startsWith(key.slots()))) {
                build(
                        now,
                        new TableEntry.IndexEntry(
                                key.name() + "_index",
                                key.slots(),
                                false,
                                true,
                                draft.forest().create()));
            }
        }
        draft.put(draft.table(table.id()).withForeignKeys(foreignKeys));
        dropUnneededIndexes(table.id());
    }

    private void dropUnneededIndexes(int tableId) {
        for (TableEntry.IndexEntry index : draft.table(tableId).indexes()) {
            TableEntry table = draft.table(tableId);
            List<TableEntry.IndexEntry> others = without(table.indexes(), index);
            if (index.implied()
                    && table.foreignKeys().stream()
                            .allMatch(key -> others.stream().anyMatch(other -> other.startsWith(key.slots())))) {
                draft.destroy(index.tree());
                draft.put(table.withIndexes(others));
            }
        }
    }

    private void build(TableEntry before, TableEntry.IndexEntry entry) {
        TableEntry table = before.withIndexes(with(before.indexes(), entry));
        draft.put(table);
        fill(table, table.indexes().size() - 1);
    }

    /** Builds the secondary indexes that use a slot again. */
    void rebuildIndexes(TableEntry table, int slot) {
        for (int position = 1; position < table.indexes().size(); position++) {
            if (table.indexes().get(position).slots().contains(slot)) {
                draft.forest().writer(table.indexes().get(position).tree()).clear();
                fill(table, position);
            }
        }
    }

    private void fill(TableEntry table, int position) {
        DirectState state = new DirectState(draft.forest());
        draft.forEachRow(table, row -> {
            Index index = row.table().indexes().get(position);
            byte[] rowKey = keys.of(row, row.table().primary().keyColumns());
            byte[] values = keys.of(row, index.keyColumns());
            if (index.unique()
                    && !keys.sawNull()
                    && state.startingWith(index.tree(), values).next()) {
                throw Violations.duplicate(index, row);
            }
            byte[] entry = keys.ofEntry(row, index.keyColumns(), rowKey);
            state.insert(index.tree(), Violations.checkLength(index, entry), Rows.ENTRY_VALUE);
        });
    }

    private void checkLastForeignKey(TableEntry table) {
        DirectState state = new DirectState(draft.forest());
        draft.forEachRow(table, row -> {
            ForeignKey key = row.table().foreignKeys().get(table.foreignKeys().size() - 1);
            byte[] values = keys.of(row, key.keyColumns());
            if (!keys.sawNull()
                    && !state.startingWith(key.parentIndex().tree(), values).next()) {
                throw Violations.missingParent(key, row);
            }
        });
    }

    static <T> List<T> with(List<T> list, T element) {
        return Stream.concat(list.stream(), Stream.of(element)).toList();
    }

    private static <T> List<T> without(List<T> list, T element) {
        return list.stream().filter(other -> !other.equals(element)).toList();
    }
}
