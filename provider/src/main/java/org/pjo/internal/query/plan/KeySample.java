package org.pjo.internal.query.plan;

import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.row.DBPersistable;

/** Reads the end of an index to learn how many rows share a value of its first column. It takes well under a millisecond. */
final class KeySample {
    private static final int KEYS = 24;
    private static final int MOST_COUNTED = 4000;
    private static final Object[] NO_VALUES = {};

    private KeySample() {}

    static double rowsPerKey(View view, Index index, double rows) {
        int slot = index.columns().get(0).slot();
        Object last = null;
        int keys = 0;
        for (; keys < KEYS; keys++) {
            DBPersistable row = view.scan(index, new KeyRange(NO_VALUES, null, false, last, false), true)
                    .next();
            Object value = row == null ? null : row.get(slot);
            if (value == null) {
                break;
            }
            last = value;
        }
        RowCursor entries = view.scan(index, new KeyRange(NO_VALUES, last, true, null, false), false);
        int counted = 0;
        while (keys > 0 && counted < MOST_COUNTED && entries.skip()) {
            counted++;
        }
        if (counted < MOST_COUNTED) {
            return (double) counted / Math.max(1, keys);
        }
        return keys < KEYS ? rows / keys : Math.max(Math.sqrt(rows), (double) MOST_COUNTED / KEYS);
    }
}
