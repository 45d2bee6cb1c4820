package org.pjo.internal.context.id;

import java.util.concurrent.atomic.AtomicLong;
import org.pjo.heap.internal.jit.NotInlined;

/**
 * Numbers in blocks. A value from the source is the last number of its block, as it is for Hibernate's pooled
 * generators, so that data can move either way and its ids go on.
 */
final class PooledCounter implements Counter {
    private final Source source;
    private final long first;
    private final long size;
    private volatile Block block = new Block(new AtomicLong(1), 0);
    private long largestUsed = Long.MIN_VALUE;

    /** Gives values that lie at least one block apart. */
    interface Source {
        /** Returns a value above one that is in use. */
        long nextAbove(long used);
    }

    private record Block(AtomicLong next, long last) {}

    PooledCounter(Source source, long first, long size) {
        this.source = source;
        this.first = first;
        this.size = size;
    }

    @Override
    public long next() {
        while (true) {
            Block current = block;
            long value = current.next.getAndIncrement();
            if (value <= current.last) {
                return value;
            }
            replace(current);
        }
    }

    @Override
    public synchronized void advancePast(long used) {
        largestUsed = Math.max(largestUsed, used);
        block.next.accumulateAndGet(used + 1, Math::max);
    }

    @SuppressWarnings("ReferenceEquality") // Another thread may have replaced the block already.
    @NotInlined
    private synchronized void replace(Block spent) {
        if (block == spent) {
            long last = source.nextAbove(largestUsed);
            long start = Math.max(last - size + 1, Math.max(Math.min(first, last), largestUsed + 1));
            block = new Block(new AtomicLong(start), last);
        }
    }
}
