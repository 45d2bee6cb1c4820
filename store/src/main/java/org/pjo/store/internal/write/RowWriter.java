package org.pjo.store.internal.write;

import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.state.MutableState;
import org.pjo.store.internal.state.Rows;

/** Writes single rows with their index entries, and notes which constraints that puts in question. */
final class RowWriter {
    private final MutableState state;
    private final Rivals rivals;
    private final KeyEncoder keys;
    private final Deque<Check> checks;
    private final KnownKeys known;

    RowWriter(MutableState state, Rivals rivals, KeyEncoder keys, Deque<Check> checks, KnownKeys known) {
        this.known = known;
        this.state = state;
        this.rivals = rivals;
        this.keys = keys;
        this.checks = checks;
    }

    /** Returns a row's key, once no other transaction holds it. */
    byte[] claim(Table table, DBPersistable row) {
        byte[] key = keys.of(row, table.primary().keyColumns());
        rivals.claim(table, key, row, true);
        return key;
    }

    /** Returns the row that has a key now, which is mostly the very one that the writer has read. */
    @Nullable
    @SuppressWarnings("ReferenceEquality") // One statement has one catalog.
    DBPersistable current(Table table, byte[] key, DBPersistable read) {
        byte[] bytes = state.get(table.primary().tree(), key, read.bytes());
        if (bytes == read.bytes() && table == read.table()) {
            return read;
        }
        return bytes == null ? null : new DBPersistable(table, bytes);
    }

    @NotInlined
    void insert(Table table, DBPersistable row) {
        byte[] key = addRow(table, row);
        List<Index> indexes = table.indexes();
        for (int i = 1; i < indexes.size(); i++) {
            addEntry(indexes.get(i), row, key);
        }
        List<ForeignKey> foreignKeys = table.foreignKeys();
        for (int i = 0; i < foreignKeys.size(); i++) {
            questionParent(foreignKeys.get(i), row);
        }
    }

    /** Replaces the row that {@link #current} has just returned. */
    void update(Table table, byte[] key, DBPersistable before, DBPersistable after) {
        if (before.sameValues(after, table.keyedSlots())) {
            state.replace(table.primary().tree(), key, before.bytes(), after.bytes());
        } else {
            updateWithKeys(table, key, before, after);
        }
    }

    @NotInlined
    private void updateWithKeys(Table table, byte[] key, DBPersistable before, DBPersistable after) {
        boolean moved = differ(before, after, table.primary().keyColumns());
        byte[] newKey = key;
        if (moved) {
            state.remove(table.primary().tree(), key);
            known.forgetAdded();
            newKey = addRow(table, after);
        } else {
            state.replace(table.primary().tree(), key, before.bytes(), after.bytes());
        }
        List<Index> indexes = table.indexes();
        for (int i = 1; i < indexes.size(); i++) {
            Index index = indexes.get(i);
            if (moved || differ(before, after, index.keyColumns())) {
                removeEntry(index, before, key);
                addEntry(index, after, newKey);
            }
        }
        List<ForeignKey> foreignKeys = table.foreignKeys();
        for (int i = 0; i < foreignKeys.size(); i++) {
            if (moved || differ(before, after, foreignKeys.get(i).keyColumns())) {
                questionParent(foreignKeys.get(i), after);
            }
        }
        List<ForeignKey> references = table.references();
        for (int i = 0; i < references.size(); i++) {
            Index target = references.get(i).parentIndex();
            if (target.primary() ? moved : differ(before, after, target.keyColumns())) {
                questionChildren(references.get(i), before, after);
            }
        }
    }

    void delete(Table table, byte[] key, DBPersistable row) {
        state.remove(table.primary().tree(), key);
        deleted(table, key, row);
    }

    /** Deletes the rows whose keys start with some values without reading them, if it can, and tells whether it did. */
    boolean tryDeleteAll(Table table, byte[] prefix) {
        return table.indexes().size() == 1
                && table.references().isEmpty()
                && rivals.isEmpty()
                && state.tryRemoveAll(table.primary().tree(), prefix);
    }

    /** Takes a row out of its primary index and returns it, if it is there. {@link #deleted} does the rest. */
    @Nullable
    DBPersistable take(Table table, byte[] key) {
        byte[] bytes = state.take(table.primary().tree(), key);
        return bytes == null ? null : new DBPersistable(table, bytes);
    }

    /** Completes the deletion of a row that has left its primary index. */
    @NotInlined
    void deleted(Table table, byte[] key, DBPersistable row) {
        known.forgetAdded();
        List<Index> indexes = table.indexes();
        for (int i = 1; i < indexes.size(); i++) {
            removeEntry(indexes.get(i), row, key);
        }
        List<ForeignKey> references = table.references();
        for (int i = 0; i < references.size(); i++) {
            ForeignKey reference = references.get(i);
            if (reference.parentIndex().primary()) {
                question(new Check.Children(reference, key, row, null));
            } else {
                questionChildren(reference, row, null);
            }
        }
    }

    @NotInlined
    private byte[] addRow(Table table, DBPersistable row) {
        byte[] key = Violations.checkLength(table.primary(), claim(table, row));
        if (!state.insert(table.primary().tree(), key, row.bytes())) {
            throw Violations.duplicate(table.primary(), row);
        }
        if (!table.references().isEmpty()) {
            known.add(table.primary(), key);
        }
        return key;
    }

    @NotInlined
    private void addEntry(Index index, DBPersistable row, byte[] rowKey) {
        byte[] entry = keys.ofEntry(row, index.keyColumns(), rowKey);
        if (index.unique() && !keys.sawNull()) {
            question(new Check.Unique(index, Arrays.copyOf(entry, entry.length - rowKey.length), row));
        }
        state.insert(index.tree(), Violations.checkLength(index, entry), Rows.ENTRY_VALUE);
    }

    @NotInlined
    private void removeEntry(Index index, DBPersistable row, byte[] rowKey) {
        state.remove(index.tree(), keys.ofEntry(row, index.keyColumns(), rowKey));
    }

    @NotInlined
    private void questionParent(ForeignKey key, DBPersistable child) {
        byte[] values = keys.of(child, key.keyColumns());
        if (!keys.sawNull() && !isLastQuestion(key, values)) {
            question(new Check.Parent(key, values, child));
        }
    }

    /** The children of one parent mostly come together, and one look at it serves them all. */
    @SuppressWarnings("ReferenceEquality") // One statement has one catalog.
    private boolean isLastQuestion(ForeignKey key, byte[] values) {
        return checks.peekLast() instanceof Check.Parent last
                && last.key() == key
                && Arrays.equals(last.values(), values);
    }

    private void questionChildren(ForeignKey key, DBPersistable parent, @Nullable DBPersistable changed) {
        byte[] values = keys.of(parent, key.parentIndex().keyColumns());
        if (!keys.sawNull()) {
            question(new Check.Children(key, values, parent, changed));
        }
    }

    @NotInlined
    private void question(Check check) {
        checks.add(check);
    }

    private static boolean differ(DBPersistable before, DBPersistable after, Column[] columns) {
        for (Column column : columns) {
            if (!before.sameValue(after, column.slot())) {
                return true;
            }
        }
        return false;
    }
}
