package org.pjo.store.internal;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.row.DBPersistable;

/**
 * A read-committed transaction. One thread uses it at a time, and a thread may have several open. What it has applied
 * lives outside the Java heap, is visible only to its own views, and locks the rows that it touches.
 *
 * <p>Writes fail with a {@code ConstraintException}, a {@link StaleRowException} or a {@code LockException}.
 */
public interface Transaction {
    /** The time-out that stands for the transaction's own. */
    long DEFAULT_TIMEOUT = -1;

    /** Opens a view of all that is committed, with the changes applied so far. */
    View view();

    /** Applies one statement, whole or not at all. After a failure the transaction goes on. */
    void apply(Changes changes);

    /** Applies last changes and commits, faster than the two apart. A failure rolls the transaction back. */
    void commit(Changes changes);

    /** Commits. A failure rolls the transaction back. */
    void commit();

    /** Undoes everything. It does nothing once the transaction has ended. */
    void rollback();

    /**
     * Locks a row until the transaction ends, waiting for other writers of it.
     *
     * @param row any version of the row, which gives its key
     * @param exclusive false lets other transactions hold the same shared lock
     * @param timeoutMillis how long to wait: 0 for not at all, or {@link #DEFAULT_TIMEOUT}
     * @return the row as it is now, or null if it is gone
     */
    @Nullable
    DBPersistable lock(DBPersistable row, boolean exclusive, long timeoutMillis);

    /** Sets how long a write waits for a locked row; ten seconds unless set. */
    void setLockTimeout(long millis);

    /** Returns how long a write waits for a locked row, in milliseconds. */
    long lockTimeout();

    /** Marks the present state, for {@link #rollbackTo}. */
    long savepoint();

    /** Undoes what was applied since a savepoint, which stays usable. */
    void rollbackTo(long savepoint);
}
