package org.pjo.store.internal.state;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.ScatteredReader;

/** Reads rows through a secondary index. In a large table it finds them several at a time. */
public final class ScatteredRows implements RowCursor {
    /** The rows with one value, such as a parent's children, mostly lie together, and are then cheaper to read alone. */
    private static final int ALONE_IF_EQUAL = 32;

    private static final int FIRST_BATCH = 8;

    /** A smaller table stays in the processor's caches. */
    private static final long LEAST_ROWS = 10_000;

    private static final byte[][] NONE = {};

    private final State state;
    private final Table table;
    private final Rows rows;
    private byte[][] keys = NONE;
    private byte[] @Nullable [] values = NONE;
    /** How many more rows are read one by one. */
    private long alone;

    private int next;
    private int count;

    public ScatteredRows(State state, Index index, KeyRange range, Entries entries) {
        this.alone = range.lower() == null && range.upper() == null ? ALONE_IF_EQUAL : 1;
        this.state = state;
        this.table = index.table();
        this.rows = new Rows(state, index, entries);
    }

    @Override
    @NotInlined
    public @Nullable DBPersistable next() {
        if (keys.length == 0 && (alone-- != 0 || state.estimate(table.primary().tree()) < LEAST_ROWS)) {
            return rows.next();
        } else if (next == count && !fill()) {
            return null;
        }
        byte[] value = values[next];
        byte[] key = keys[next++];
        return value == null ? rows.rowAt(key) : new DBPersistable(table, value);
    }

    @Override
    public boolean skip() {
        if (next == count) {
            return rows.skip();
        }
        next++;
        return true;
    }

    private boolean fill() {
        next = 0;
        count = 0;
        if (keys.length < ScatteredReader.KEYS) {
            keys = new byte[keys.length == 0 ? FIRST_BATCH : ScatteredReader.KEYS][];
        }
        while (count < keys.length && rows.skip()) {
            keys[count++] = rows.rowKey();
        }
        values = new byte[count][];
        if (count > 1) {
            state.getSome(table.primary().tree(), keys, count, values);
        }
        return count > 0;
    }
}
