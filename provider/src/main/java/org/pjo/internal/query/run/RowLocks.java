package org.pjo.internal.query.run;

import jakarta.persistence.LockTimeoutException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Locks the rows that a statement found. Another transaction may have changed one before its lock was won; the statement
 * then looks again. It keeps its locks, so each round leaves fewer rows that can change.
 */
final class RowLocks {
    private RowLocks() {}

    /** Locks rows and tells whether all are still as they were read. */
    static boolean take(Transaction transaction, List<DBPersistable> rows, boolean exclusive, Frame frame) {
        boolean unchanged = true;
        for (DBPersistable row : rows) {
            frame.step();
            DBPersistable current = await(transaction, row, exclusive, frame);
            unchanged &= current != null && current.sameValues(row);
        }
        return unchanged;
    }

    /** Locks rows without waiting, and tells whether that was possible and all are still as they were read. */
    static boolean takeIfFree(Transaction transaction, List<DBPersistable> rows, boolean exclusive) {
        try {
            for (DBPersistable row : rows) {
                DBPersistable current = transaction.lock(row, exclusive, 0);
                if (current == null || !current.sameValues(row)) {
                    return false;
                }
            }
            return true;
        } catch (LockException held) {
            return false;
        }
    }

    /** Waits for a lock no longer than the lock's time-out, nor beyond the statement's. */
    private static @Nullable DBPersistable await(
            Transaction transaction, DBPersistable row, boolean exclusive, Frame frame) {
        long own = Math.max(Transaction.DEFAULT_TIMEOUT, frame.options.lockTimeoutMillis());
        long left = frame.millisLeft();
        boolean cutShort = left < (own < 0 ? transaction.lockTimeout() : own);
        try {
            return transaction.lock(row, exclusive, cutShort ? Math.max(0, left) : own);
        } catch (LockException e) {
            if (e.isDeadlock()) {
                throw e;
            }
            throw cutShort ? frame.timedOut() : new LockTimeoutException(e.getMessage(), e);
        }
    }
}
