package org.pjo.heap.internal.collector;

import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.CollectorStatistics;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Background;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.PageAllocator;

/**
 * Gives a heap's unused space back while the heap is in use. Its thread starts with the first write to a heap of more than
 * two segments, so a heap that is only read stays as it is.
 */
public final class Collector {
    private static final System.Logger LOG = System.getLogger("org.pjo.heap");
    private static final long LOOK_EVERY_MILLIS = 1000;
    private static final long RETRY_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Heap heap;
    private final Map<Integer, Tenant> tenants = new ConcurrentHashMap<>();
    private final Tally tally = new Tally();
    private final Trigger trigger;
    private final Background thread = new Background("PJO collector", LOOK_EVERY_MILLIS, this::look);

    /** Held for a whole cycle, and taken before the heap's lock. */
    private final ReentrantLock running = new ReentrantLock(true);

    private final long worthCollecting;
    private volatile CollectorSettings settings = CollectorSettings.DEFAULT;
    private volatile boolean stopped;
    private volatile @Nullable Cycle current;
    private boolean started;
    private long retryAt = System.nanoTime();
    private long warnAt = System.nanoTime();

    public Collector(Heap heap) {
        this.heap = heap;
        this.trigger = new Trigger(heap, tenants);
        try (Snapshot state = heap.snapshot()) {
            this.worthCollecting = 2L << state.segmentShift();
        }
        if (heap.allowsBackgroundWork()) {
            heap.onCommit(this::startIfWorthIt);
        }
    }

    /** Adds the owner of a shape of page, or replaces it. Pages with no owner stay where they are. */
    public void add(Tenant tenant) {
        tenants.put(tenant.pageShape(), tenant);
    }

    /** Takes the settings for later cycles. */
    public void tune(CollectorSettings value) {
        settings = value;
    }

    /** Asks the thread to look at the tenants' needs now. */
    public void wake() {
        thread.wake();
    }

    public CollectorStatistics statistics() {
        return tally.read(heap.activity().pagesWritten());
    }

    /** Runs a whole cycle on this thread, after any that is under way. It rests between quanta only while others write. */
    public void collect(DoubleConsumer progress) {
        running.lock();
        try {
            run(Cause.REQUESTED, progress);
        } finally {
            running.unlock();
        }
    }

    /** Waits for the end of a cycle that has fallen behind. Whoever makes garbage calls this, without the heap's lock. */
    @SuppressWarnings("LockNotBeforeTry") // The lock is only waited for.
    public void awaitCatchUp() {
        Cycle cycle = current;
        if (cycle != null && cycle.fellBehind()) {
            running.lock();
            running.unlock();
        }
    }

    /** Ends the cycle that is under way after its present quantum, and the thread. */
    public void stop() {
        stopped = true;
        heap.onCommit(() -> {});
        thread.stop();
        running.lock();
        try {
            tenants.clear();
        } finally {
            running.unlock();
        }
    }

    private void startIfWorthIt() {
        if (!started
                && heap.bytesInSegments() > worthCollecting
                && heap.activity().commits() > 0) {
            started = true;
            heap.onCommit(() -> {});
            try {
                thread.start();
            } catch (OutOfMemoryError e) {
                // The commit that came before this stands, and must not look failed.
                LOG.log(
                        Level.WARNING,
                        "The collector of " + heap.location() + " has no thread, so only compact gives space back",
                        e);
            }
        }
    }

    private void look() {
        if (System.nanoTime() - retryAt < 0 || heap.activity().failure() != null || !running.tryLock()) {
            return;
        }
        try {
            Cause cause = trigger.look(settings);
            if (cause != null) {
                trigger.ended(cause, run(cause, done -> {}));
                wake();
            } else if (hasSpareSegments()) {
                heap.shrink();
            }
        } catch (HeapException e) {
            retryAt = System.nanoTime() + RETRY_NANOS;
            if (!stopped) {
                LOG.log(
                        Level.WARNING,
                        "The collector of " + heap.location() + " gave up, and tries again in a minute",
                        e);
            }
        } finally {
            running.unlock();
        }
    }

    /** Runs a cycle, and returns how long it held the heap. */
    private long run(Cause cause, DoubleConsumer progress) {
        Cycle cycle = new Cycle(heap, tenants, settings, cause, tally);
        current = cycle;
        try {
            cycle.run(done -> {
                checkWanted();
                progress.accept(done);
            });
        } finally {
            current = null;
        }
        if (cycle.fellBehind() && System.nanoTime() - warnAt >= 0) {
            warnAt = System.nanoTime() + RETRY_NANOS;
            LOG.log(
                    Level.WARNING,
                    "The collector of " + heap.location() + " fell behind: garbage came faster than "
                            + (100 - settings.applicationShare())
                            + "% of the time removes it, so writes to objects waited for the end of a cycle. Leave the application a smaller share, or change objects instead of replacing them.");
        }
        return cycle.workNanos();
    }

    /** Tells whether segments were given up, and no reader keeps them any longer. */
    private boolean hasSpareSegments() {
        try (Snapshot state = heap.snapshot()) {
            return PageAllocator.segmentCount(state) < state.segmentCount() && heap.canShrink();
        }
    }

    private void checkWanted() {
        if (stopped || Thread.currentThread().isInterrupted()) {
            throw new HeapException("The collection of the heap at " + heap.location() + " ended early, because "
                    + (stopped ? "the heap was closed" : "its thread was interrupted") + ". Nothing is lost.");
        }
    }
}
