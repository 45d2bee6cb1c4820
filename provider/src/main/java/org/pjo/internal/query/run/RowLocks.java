package org.pjo.internal.query.run;

import java.util.List;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Locks the rows that a statement found. Another transaction may have changed one before its lock was won; the statement
 * then looks again. It keeps its locks, so each round leaves fewer rows that can change.
 */
final class RowLocks {
    private RowLocks() {}

    /** Locks rows and tells whether all are still as they were read. Call it with no view open, since it may wait. */
    static boolean take(Transaction transaction, List<DBPersistable> rows, boolean exclusive, Frame frame) {
        RunOptions options = frame.options;
        boolean unchanged = true;
        for (DBPersistable row : rows) {
            frame.step();
            DBPersistable current = transaction.lock(row, exclusive, options.lockTimeoutMillis());
            unchanged &= current != null && current.sameValues(row);
        }
        return unchanged;
    }
}
