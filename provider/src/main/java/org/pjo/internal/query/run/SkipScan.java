package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.row.DBPersistable;

/** Gives the first row with each value of an index's first column. */
record SkipScan(Index index, int slot) implements Operator {
    private static final Object[] NO_VALUES = {};

    @Override
    public Cursor open(Frame frame) {
        return new Cursor() {
            private @Nullable DBPersistable last;

            @Override
            public boolean next() {
                frame.step();
                last = last == null ? first(KeyRange.ALL, false, frame) : after(valueOf(last), frame);
                frame.rows[slot] = last;
                return last != null;
            }
        };
    }

    private @Nullable DBPersistable after(@Nullable Object value, Frame frame) {
        if (value != null) {
            return first(new KeyRange(NO_VALUES, value, false, null, false), false, frame);
        }
        // Only a range with a bound leaves the nulls out.
        Object greatest = valueOf(first(KeyRange.ALL, true, frame));
        return greatest == null ? null : first(new KeyRange(NO_VALUES, null, false, greatest, true), false, frame);
    }

    private @Nullable DBPersistable first(KeyRange range, boolean descending, Frame frame) {
        return frame.view.scan(index, range, descending).next();
    }

    private @Nullable Object valueOf(@Nullable DBPersistable row) {
        return row == null ? null : row.get(index.columns().get(0).slot());
    }
}
