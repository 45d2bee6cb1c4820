package org.pjo.internal.context.id;

import org.pjo.store.internal.catalog.Sequence;

/** Numbers from a store's sequence. A step that is wider than one is used up before the next is taken. */
final class SequenceCounter implements Counter {
    private final Sequence sequence;
    private final long block;
    private long next;
    private long left;

    SequenceCounter(Sequence sequence, int allocationSize) {
        this.sequence = sequence;
        this.block = Math.min(sequence.increment(), allocationSize);
    }

    @Override
    public long next() {
        return block <= 1 ? sequence.next() : nextInBlock();
    }

    private synchronized long nextInBlock() {
        if (left == 0) {
            next = sequence.next();
            left = block;
        }
        left--;
        return next++;
    }

    @Override
    public synchronized void advancePast(long used) {
        sequence.advancePast(used);
        if (next <= used) {
            left = 0;
        }
    }
}
