package org.pjo.store.internal.catalog;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A counter outside transactions. Taking a value touches no file: each commit stores how far the counters have come, so
 * no value that reached a committed row is given again.
 */
public final class Sequence {
    /** Does the counting while a sequence is lent, because others take values from it without asking the store. */
    public interface Counter {
        long next();

        long peek();

        void advancePast(long used);

        void restartAt(long value);
    }

    private final String name;
    private volatile long increment;
    private final long cell;
    private final AtomicLong next;
    private final AtomicBoolean moved;

    /** Counts the times that it was lent and taken back, so it is odd while {@link #next} only follows the borrower. */
    private final AtomicInteger turns = new AtomicInteger();

    private @Nullable Counter borrower;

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
        int turn = turns.get();
        if (turn % 2 == 0) {
            long value = next.getAndAdd(increment);
            if (turns.get() == turn) {
                markMoved();
                return value;
            }
        }
        return nextInTurn();
    }

    private synchronized long nextInTurn() {
        long value = borrower == null ? next.getAndAdd(increment) : borrower.next();
        catchUp();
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
            if (turns.get() % 2 != 0 && advanceBorrowerPast(used)) {
                return;
            }
            long beyond = used + increment;
            if (increment > 0 ? beyond < used : beyond > used) {
                return;
            }
            if (next.compareAndSet(now, beyond)) {
                markMoved();
            }
        }
    }

    private synchronized boolean advanceBorrowerPast(long used) {
        if (borrower != null) {
            borrower.advancePast(used);
            catchUp();
        }
        return borrower != null;
    }

    public synchronized void restartAt(long value) {
        if (borrower != null) {
            borrower.restartAt(value);
        }
        next.set(value);
        markMoved();
    }

    /** Changes the step. Only the catalog's editor calls it, since that stores the step too. */
    public void setIncrement(long value) {
        increment = value;
    }

    /** Lets another counter go on from here, or with null takes the counting back. */
    public synchronized void lendTo(@Nullable Counter counter) {
        if (borrower != null) {
            catchUp();
            borrower = null;
            turns.incrementAndGet();
        }
        if (counter != null) {
            turns.incrementAndGet();
            borrower = counter;
            counter.restartAt(next.get());
        }
    }

    /** Notes how far the borrower has come, which must happen before a value that it gave is committed. */
    public synchronized void catchUp() {
        if (borrower != null) {
            long reached = borrower.peek();
            if (next.getAndSet(reached) != reached) {
                markMoved();
            }
        }
    }

    private void markMoved() {
        if (!moved.get()) {
            moved.set(true);
        }
    }
}
