package org.pjo.store.internal.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyDecoder;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.row.RowFilter;
import org.pjo.store.internal.tree.Entries;

/** Reads rows through an index. An entry of a secondary index is its values' key and then the row's key. */
public final class Rows implements RowCursor {
    /** The value of each entry of a secondary index. */
    public static final byte[] ENTRY_VALUE = {};

    private final State state;
    private final Table table;
    private final Index index;
    private final boolean primary;
    private final Entries entries;

    public Rows(State state, Index index, Entries entries) {
        this.state = state;
        this.table = index.table();
        this.index = index;
        this.primary = index.primary();
        this.entries = entries;
    }

    public static Rows all(State state, Table table) {
        return new Rows(state, table.primary(), state.scan(table.primary().tree(), null, null, false));
    }

    /** Returns the entries of an index in a range. */
    public static Entries entries(State state, KeyEncoder keys, Index index, KeyRange range, boolean descending) {
        int fixed = range.equal().length;
        byte[] prefix = keys.of(index, range.equal());
        Object lower = range.lower();
        Object upper = range.upper();
        byte[] from = fixed == 0 ? null : prefix;
        byte[] to = fixed == 0 ? null : KeyEncoder.above(prefix);
        if (lower != null) {
            from = keys.extend(prefix, index, fixed, lower);
            from = range.lowerInclusive() ? from : KeyEncoder.above(from);
        } else if (upper != null) {
            from = KeyEncoder.aboveNull(prefix);
        }
        if (upper != null) {
            to = keys.extend(prefix, index, fixed, upper);
            to = range.upperInclusive() ? KeyEncoder.above(to) : to;
        }
        return state.scan(index.tree(), from, to, descending);
    }

    @Override
    public @Nullable DBPersistable next() {
        return entries.next() ? current() : null;
    }

    @Override
    public @Nullable DBPersistable next(RowFilter filter) {
        return (primary ? entries.next(filter, keySlots()) : entries.next()) ? current() : null;
    }

    @Override
    public boolean skip() {
        return entries.next();
    }

    /** Returns how many of a row's values its key spells out if the row starts with the key, or -1 if that can vary. */
    private int keySlots() {
        for (Column column : index.keyColumns()) {
            if (!column.type().isInteger()) {
                return -1;
            }
        }
        return index.keyColumns().length;
    }

    DBPersistable current() {
        return primary ? new DBPersistable(table, entries.value()) : rowAt(rowKey());
    }

    /** Returns the key of the row that a secondary index's current entry names. */
    byte[] rowKey() {
        byte[] key = entries.key();
        return Arrays.copyOfRange(key, KeyDecoder.lengthOf(key, index.keyColumns()), key.length);
    }

    DBPersistable rowAt(byte[] key) {
        byte[] row = state.get(table.primary().tree(), key);
        if (row == null) {
            throw new HeapException("An index of " + table
                    + " names a row that is not there, so the heap is damaged. Restore it from a backup.");
        }
        return new DBPersistable(table, row);
    }
}
