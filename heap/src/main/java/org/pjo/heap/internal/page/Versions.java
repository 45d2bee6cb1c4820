package org.pjo.heap.internal.page;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.pjo.heap.internal.storage.Mapping;

/**
 * Which states of the heap are in use. A version is a position in the undo log: its state is the present one with every
 * entry from that position on undone. Readers pin their version, which keeps both those entries and all mappings alive.
 */
public final class Versions {
    static final long FREE = Long.MAX_VALUE;

    private final AtomicLong visible = new AtomicLong(UndoLog.START);
    private volatile long committed = UndoLog.START;
    private volatile AtomicLong[] pins = new AtomicLong[0];
    private volatile boolean closed;
    private volatile boolean strayReader;

    /** Returns the latest commit that is as durable as its committer asked. */
    public long visible() {
        return visible.get();
    }

    /** Returns the latest commit, which may still be waiting for its flush. */
    public long committed() {
        return committed;
    }

    public void publish(long version) {
        long now = visible.get();
        while (now < version && !visible.compareAndSet(now, version)) {
            now = visible.get();
        }
    }

    void commit(long version) {
        committed = version;
    }

    /**
     * Pins the visible version. The caller reads its own version afterwards: whoever missed this pin in {@link #oldest}
     * saw a visible version that is no later.
     */
    AtomicLong pin() {
        long version = visible.get();
        for (AtomicLong pin : pins) {
            if (pin.get() == FREE && pin.compareAndSet(FREE, version)) {
                return pin;
            }
        }
        return addPin(version);
    }

    /** Returns the oldest version that a reader has or can still get. */
    long oldest() {
        long now = visible.get();
        return Math.min(now, oldestPin());
    }

    long oldestPin() {
        long oldest = FREE;
        for (AtomicLong pin : pins) {
            oldest = Math.min(oldest, pin.get());
        }
        return oldest;
    }

    /** Notes that a snapshot was closed from another thread, so its reader may be running with no pin. */
    void noteStrayReader() {
        strayReader = true;
    }

    /** Releases memory that no pinned reader can reach, unless an unpinned one might; then the garbage collector does. */
    void release(Mapping mapping) {
        if (!strayReader) {
            mapping.release();
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** Refuses new readers, and tells whether none is left. */
    public boolean close() {
        closed = true;
        return oldestPin() == FREE && !strayReader;
    }

    private synchronized AtomicLong addPin(long version) {
        AtomicLong pin = new AtomicLong(version);
        AtomicLong[] grown = Arrays.copyOf(pins, pins.length + 1);
        grown[pins.length] = pin;
        pins = grown;
        return pin;
    }
}
