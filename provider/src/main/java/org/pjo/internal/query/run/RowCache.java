package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.Memory;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/** The rows that one execution has looked up by id in one table. It grows with its misses, within a bound in bytes. */
final class RowCache {
    private static final int GROWTH = 8;
    private static final long MOST_BYTES = Math.min(8 << 20, Memory.SHARE);
    private static final int OVERHEAD = 56;

    private final Table table;
    private long[] ids = new long[1];
    private @Nullable DBPersistable[] rows = new DBPersistable[1];
    private int misses;
    private long missedBytes;

    RowCache(Table table) {
        this.table = table;
    }

    @Nullable
    DBPersistable get(long id, View view) {
        int place = (int) id & (ids.length - 1);
        DBPersistable row = rows[place];
        return row != null && ids[place] == id ? row : read(id, view);
    }

    private @Nullable DBPersistable read(long id, View view) {
        DBPersistable row = view.get(table, id);
        if (row != null) {
            missedBytes += row.bytes().length + OVERHEAD;
            if (++misses == Math.max(GROWTH, ids.length)) {
                grow(view.estimate(table));
            }
            put(id, row);
        }
        return row;
    }

    /** Grows to the table's size, unless the table could never fit, so that the rows would be kept in vain. */
    private void grow(long size) {
        long rowBytes = missedBytes / misses;
        misses = 0;
        missedBytes = 0;
        if (ids.length < size && size * rowBytes <= MOST_BYTES) {
            long[] oldIds = ids;
            @Nullable DBPersistable[] oldRows = rows;
            ids = new long
                    [(int) Math.min((long) Math.max(GROWTH, oldIds.length) * GROWTH, 2 * Long.highestOneBit(size))];
            rows = new DBPersistable[ids.length];
            for (int i = 0; i < oldIds.length; i++) {
                DBPersistable kept = oldRows[i];
                if (kept != null) {
                    put(oldIds[i], kept);
                }
            }
        }
    }

    private void put(long id, DBPersistable row) {
        int place = (int) id & (ids.length - 1);
        ids[place] = id;
        rows[place] = row;
    }
}
