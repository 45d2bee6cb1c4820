package org.pjo.store.internal.catalog;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A counter outside transactions. Taking a value touches no file: each commit stores how far the counters have come, so
 * no value that reached a committed row is given again.
 */
public final class Sequence {
    private final String name;
    private final long increment;
    private final long cell;
    private final AtomicLong next;
    private final AtomicBoolean moved;

    /**
     * Creates the counter.
     *
     * @param cell the heap object that stores it
     * @param moved raised after any of the store's counters moves
     */
    public Sequence(String name, long next, long increment, long cell, AtomicBoolean moved) {
        this.name = name;
        this.next = new AtomicLong(next);
        this.increment = increment;
        this.cell = cell;
        this.moved = moved;
    }

    public String name() {
        return name;
    }

    public long increment() {
        return increment;
    }

    public long cell() {
        return cell;
    }

    public long next() {
        long value = next.getAndAdd(increment);
        markMoved();
        return value;
    }

    /** Returns the value that {@link #next} would give. */
    public long peek() {
        return next.get();
    }

    /** Makes sure that all later values lie beyond one that is in use. */
    public void advancePast(long used) {
        for (long now = next.get(); increment > 0 ? now <= used : now >= used; now = next.get()) {
            long beyond = used + increment;
            if (increment > 0 ? beyond < used : beyond > used) {
                return;
            }
            if (next.compareAndSet(now, beyond)) {
                markMoved();
            }
        }
    }

    public void restartAt(long value) {
        next.set(value);
        markMoved();
    }

    private void markMoved() {
        if (!moved.get()) {
            moved.set(true);
        }
    }
}
