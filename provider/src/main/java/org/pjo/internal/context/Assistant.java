package org.pjo.internal.context;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets an idle processor take some of one thread's pieces of work, through the common pool.
 *
 * <p>The owner offers each piece, and does it itself if the last still waits. It so never depends on the pool: if no thread
 * comes, one piece is left at the end, and the longest wait is for the piece that another thread has begun.
 */
final class Assistant<T> {
    /** Each owner takes two processors. With more owners than this, an assistant would only take time from one of them. */
    private static final int MOST_OWNERS = Runtime.getRuntime().availableProcessors() / 2;

    /** How long a thread looks for the next piece. That is about what it costs to wake one. */
    private static final long PATIENCE_NANOS = 50_000;

    private static final AtomicInteger OWNERS = new AtomicInteger();

    /** Counts the tasks in the pool, so that they cannot pile up in one that is blocked or has no threads. */
    private static final AtomicInteger TASKS = new AtomicInteger();

    private final Consumer<T> work;
    private final AtomicReference<@Nullable T> waiting = new AtomicReference<>();

    /** Made ahead, since {@link #dismiss} must not fail when the Java heap is full. */
    private final List<T> left = new ArrayList<>(2);

    /** Set before the other thread takes a piece, and cleared once it is through with it. */
    private volatile boolean working;

    private volatile @Nullable T failed;
    private volatile boolean called;
    private volatile boolean dismissed;

    /**
     * Starts with nothing to do. The owner must {@link #dismiss} it.
     *
     * @param work runs on one thread at a time. It runs no application code, and can be repeated
     */
    Assistant(Consumer<T> work) {
        this.work = work;
        OWNERS.incrementAndGet();
    }

    /** Tells whether a piece was taken. The owner then leaves it alone until {@link #dismiss}. */
    boolean offer(T piece) {
        if (OWNERS.get() > MOST_OWNERS) {
            return false;
        }
        boolean taken = waiting.get() == null;
        if (taken) {
            waiting.set(piece);
        }
        if (!called && failed == null) {
            call();
        }
        return taken;
    }

    /** Waits for the piece that has been begun, and returns those that were taken and are not done. */
    List<T> dismiss() {
        dismissed = true;
        OWNERS.decrementAndGet();
        T unbegun = waiting.getAndSet(null);
        for (long start = System.nanoTime(); working; ) {
            if (System.nanoTime() - start < PATIENCE_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(PATIENCE_NANOS);
            }
        }
        T spoilt = failed;
        if (spoilt != null) {
            left.add(spoilt);
        }
        if (unbegun != null) {
            left.add(unbegun);
        }
        return left;
    }

    private void call() {
        boolean sent = false;
        try {
            if (TASKS.incrementAndGet() <= MOST_OWNERS) {
                called = true;
                ForkJoinPool.commonPool().execute(this::assist);
                sent = true;
            }
        } catch (RejectedExecutionException | OutOfMemoryError noThread) {
            // The owner does the work, and does not call again.
        } finally {
            if (!sent) {
                TASKS.decrementAndGet();
            }
        }
    }

    private void assist() {
        try {
            long idleSince = System.nanoTime();
            while (!dismissed && failed == null) {
                if (waiting.get() != null) {
                    doWaitingPiece();
                    idleSince = System.nanoTime();
                } else if (System.nanoTime() - idleSince < PATIENCE_NANOS) {
                    Thread.onSpinWait();
                } else {
                    break;
                }
            }
        } finally {
            TASKS.decrementAndGet();
            called = false;
        }
    }

    private void doWaitingPiece() {
        working = true;
        T piece = waiting.getAndSet(null);
        try {
            if (piece != null) {
                work.accept(piece);
            }
        } catch (RuntimeException | Error e) {
            // The owner tries again, and so gets the failure on its own stack.
            failed = piece;
        } finally {
            working = false;
        }
    }
}
