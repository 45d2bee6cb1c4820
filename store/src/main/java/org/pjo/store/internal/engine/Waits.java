package org.pjo.store.internal.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.state.WriteSet;
import org.pjo.store.internal.write.Conflict;

/** Who waits for whom. A statement waits with the store's lock given up and its own work undone. */
final class Waits {
    private final Set<WriteSet> running = new HashSet<>();
    private final Map<WriteSet, WriteSet> waitingFor = new HashMap<>();

    synchronized void started(WriteSet writes) {
        running.add(writes);
    }

    synchronized void ended(WriteSet writes) {
        running.remove(writes);
        notifyAll();
    }

    /**
     * Waits for the end of the transaction that a statement met.
     *
     * @param own the waiter's earlier work; with none it holds nothing, and cannot be part of a deadlock
     * @param since when the statement first had to wait, as {@link System#nanoTime}
     */
    synchronized void await(Conflict conflict, @Nullable WriteSet own, long since, long timeoutMillis) {
        WriteSet holder = conflict.holder();
        if (own != null) {
            for (WriteSet next = holder; next != null && running.contains(next); next = waitingFor.get(next)) {
                if (next == own) {
                    throw new LockException(
                            "Deadlock: " + conflict.getMessage()
                                    + " is held by a transaction that waits for this one. Roll back and retry.",
                            true);
                }
            }
            waitingFor.put(own, holder);
        }
        try {
            while (running.contains(holder)) {
                long left = TimeUnit.MILLISECONDS.toNanos(timeoutMillis) - (System.nanoTime() - since);
                if (left <= 0) {
                    throw new LockException(
                            "Waited " + timeoutMillis + " ms for " + conflict.getMessage()
                                    + ", which another transaction holds. Retry, end that transaction sooner, or raise jakarta.persistence.lock.timeout.",
                            false);
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LockException("Interrupted while waiting for " + conflict.getMessage() + ".", false);
        } finally {
            waitingFor.remove(own);
        }
    }
}
