package org.pjo.internal.query.run;

import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import org.jspecify.annotations.Nullable;

/**
 * The rarer settings of one execution.
 *
 * @param lockTimeoutMillis how long to wait for a lock; -1 for the transaction's own time-out, or {@link #SKIP_LOCKED}
 * @param extendedLock whether a pessimistic lock also takes the rows of the collections that an entity owns
 * @param timeoutMillis how long the statement may run; 0 or less for no limit
 * @param graph what to load with each entity of its type in the result
 */
public record RunOptions(
        LockModeType lockMode,
        long lockTimeoutMillis,
        boolean extendedLock,
        long timeoutMillis,
        @Nullable Graph<?> graph) {
    /** The lock time-out by which Hibernate's users ask a select to pass over the rows that others have locked. */
    public static final long SKIP_LOCKED = -2;

    /** No lock, no time-out and no graph. */
    public static final RunOptions DEFAULT = new RunOptions(LockModeType.NONE, -1, false, 0, null);
}
