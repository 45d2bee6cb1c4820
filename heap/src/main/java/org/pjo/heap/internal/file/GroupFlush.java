package org.pjo.heap.internal.file;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Lets one flush serve all who wait for it. One thread at a time leads a flush. The others sleep, and when it ends those
 * whom it covered are woken, with one of the rest to lead the next.
 */
final class GroupFlush {
    /** Flushes everything so far, and returns the end of what that covers. */
    interface Flush {
        long run();
    }

    private record Waiter(Thread thread, long end) {}

    /** The longest that a leader waits for company. */
    private static final long MOST_GATHER_NANOS = 400_000;

    private final Flush flush;
    private final LongSupplier appended;
    private final AtomicLong durable = new AtomicLong();
    private final AtomicBoolean led = new AtomicBoolean();
    private final Queue<Waiter> waiters = new ConcurrentLinkedQueue<>();
    private final AtomicLong count = new AtomicLong();
    private final AtomicLong nanos = new AtomicLong();

    // Each leader leaves these to the next.
    private long company = 1;
    private long lastNanos;

    /** Takes what tells the end of all that has been appended. */
    GroupFlush(Flush flush, LongSupplier appended) {
        this.flush = flush;
        this.appended = appended;
    }

    /** Returns the number below which everything is durable. */
    long durable() {
        return durable.get();
    }

    void markDurable(long end) {
        durable.accumulateAndGet(end, Math::max);
    }

    long count() {
        return count.get();
    }

    long nanos() {
        return nanos.get();
    }

    /** Returns once all below a number is durable. An interrupt is kept for the caller. */
    void await(long end) {
        boolean interrupted = false;
        try {
            while (durable.get() < end) {
                if (led.compareAndSet(false, true)) {
                    lead(end);
                } else {
                    sleep(end);
                    interrupted |= Thread.interrupted();
                }
            }
        } finally {
            if (!led.get()) {
                wake();
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void lead(long end) {
        try {
            if (durable.get() < end) {
                long before = durable.get();
                gather(before + company);
                long start = System.nanoTime();
                markDurable(flush.run());
                lastNanos = System.nanoTime() - start;
                company = appended.getAsLong() - before;
                nanos.addAndGet(lastNanos);
                count.incrementAndGet();
            }
        } finally {
            led.set(false);
        }
    }

    /**
     * Gives those whom the last flush served a moment to come back. Without it, committers settle into two groups that take turns, and
     * each flush serves half of them. A lone committer never waits here.
     */
    @SuppressWarnings("ThreadPriorityCheck") // The others need this core, and parking would take longer than the wait.
    private void gather(long expectedEnd) {
        long start = System.nanoTime();
        while (appended.getAsLong() < expectedEnd
                && System.nanoTime() - start < Math.min(2 * lastNanos, MOST_GATHER_NANOS)) {
            Thread.yield();
        }
    }

    private void sleep(long end) {
        Waiter waiter = new Waiter(Thread.currentThread(), end);
        waiters.add(waiter);
        // Looked at after joining the queue: a leader that ends later finds us there.
        if (led.get() && durable.get() < end) {
            LockSupport.park(this);
        }
        waiters.remove(waiter);
    }

    /** Whoever leaves while nobody leads does this, so that a sleeper is never left without a leader. */
    @SuppressWarnings("ModifyCollectionInEnhancedForLoop") // The queue is concurrent, and remove says who won.
    private void wake() {
        boolean needsLeader = true;
        for (Waiter waiter : waiters) {
            boolean covered = waiter.end() <= durable.get();
            if ((covered || needsLeader) && waiters.remove(waiter)) {
                needsLeader &= covered;
                LockSupport.unpark(waiter.thread());
            }
        }
    }
}
