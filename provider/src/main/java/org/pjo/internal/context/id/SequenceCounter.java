package org.pjo.internal.context.id;

import org.pjo.store.internal.catalog.Sequence;

/** Numbers from a store's sequence, one at a time. */
final class SequenceCounter implements Counter {
    private final Sequence sequence;

    private SequenceCounter(Sequence sequence) {
        this.sequence = sequence;
    }

    /** Returns a counter that uses up a step wider than one before it takes the next. */
    static Counter of(Sequence sequence, long first, int allocationSize) {
        long size = Math.min(sequence.increment(), allocationSize);
        if (size <= 1) {
            return new SequenceCounter(sequence);
        }
        return new PooledCounter(
                used -> {
                    sequence.advancePast(used);
                    return sequence.next();
                },
                first,
                size);
    }

    @Override
    public long next() {
        return sequence.next();
    }

    @Override
    public void advancePast(long used) {
        sequence.advancePast(used);
    }
}
