package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowFilter;

/** The ways to move a range over those rows of a store cursor that pass a test. */
final class ScannedRows {
    private ScannedRows() {}

    /** Reads every row. */
    record Read(RowCursor rows, int slot, @Nullable Evaluator test, Frame frame) implements Cursor {
        @Override
        public boolean skip() {
            frame.step();
            return test == null ? rows.skip() : next();
        }

        @Override
        public boolean next() {
            for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
                frame.step();
                frame.rows[slot] = row;
                if (test == null || test.holds(frame)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Reads no row, for a range whose rows are only counted, or only have to exist. */
    record Unread(RowCursor rows, int slot, @Nullable Evaluator test, Frame frame) implements Cursor {
        private static final Object UNREAD = new Object();

        @Override
        public boolean next() {
            frame.rows[slot] = UNREAD;
            while (rows.skip()) {
                frame.step();
                if (test == null || test.holds(frame)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** After a row fails, lets the store pass over the next that would. A scan that drops little pays nothing for it. */
    static final class Sifted implements Cursor {
        private static final int FAILURES_BEFORE_FILTER = 4;

        private final RowCursor rows;
        private final int slot;
        private final Evaluator test;
        private final StoredFilters.Maker maker;
        private final Frame frame;
        private @Nullable RowFilter filter;
        private int failures;

        Sifted(RowCursor rows, int slot, Evaluator test, StoredFilters.Maker maker, Frame frame) {
            this.rows = rows;
            this.slot = slot;
            this.test = test;
            this.maker = maker;
            this.frame = frame;
        }

        @Override
        public boolean next() {
            for (DBPersistable row = rows.next(); row != null; row = afterFailure()) {
                frame.step();
                frame.rows[slot] = row;
                if (test.holds(frame)) {
                    return true;
                }
            }
            return false;
        }

        @NotInlined
        private @Nullable DBPersistable afterFailure() {
            if (filter != null) {
                return rows.next(filter);
            } else if (++failures == FAILURES_BEFORE_FILTER) {
                // The rows that the store passes over are not counted as steps.
                frame.checkTime();
                RowFilter made = maker.make(frame);
                filter = made.isNone() ? null : made;
            }
            return rows.next();
        }
    }
}
