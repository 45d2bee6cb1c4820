package org.pjo.internal.query.run;

import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import org.jspecify.annotations.Nullable;

/**
 * The rarer settings of one execution.
 *
 * @param lockTimeoutMillis how long to wait for a lock; -1 for the transaction's own time-out
 * @param timeoutMillis how long the statement may run; 0 or less for no limit
 * @param graph what to load with each entity of its type in the result
 */
public record RunOptions(
        LockModeType lockMode, long lockTimeoutMillis, long timeoutMillis, @Nullable Graph<?> graph) {
    /** No lock, no time-out and no graph. */
    public static final RunOptions DEFAULT = new RunOptions(LockModeType.NONE, -1, 0, null);
}
