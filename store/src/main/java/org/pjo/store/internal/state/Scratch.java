package org.pjo.store.internal.state;

import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.page.Writer;
import org.pjo.store.internal.tree.Forest;
import org.pjo.store.internal.tree.TreeReader;

/**
 * A volatile heap for what transactions have applied but not committed. Being a heap, it gives their overlays order,
 * snapshots, statement rollback, and room beyond the Java heap. It is changed only under the store's lock.
 */
public final class Scratch {
    private static final long WORTH_RELEASING = 8L << 20;

    private final Heap heap;
    private final Forest forest;
    private final TreeReader reader;
    private long written;

    public Scratch(Heap owner) {
        heap = Heap.createVolatile(owner.location(), owner.anonymousMemory());
        Writer writer = heap.lock();
        try {
            forest = new Forest(writer);
            reader = new TreeReader(writer);
            heap.publish(heap.commit(), Durability.PROCESS);
        } finally {
            heap.unlock();
        }
    }

    /** Makes changes, whole or not at all. */
    void atomically(Runnable changes) {
        heap.lock();
        try {
            changes.run();
            heap.publish(heap.commit(), Durability.PROCESS);
        } finally {
            heap.unlock();
        }
    }

    Forest forest() {
        return forest;
    }

    /** Returns a reader of the latest state, for use under the store's lock. */
    TreeReader reader() {
        return reader;
    }

    Snapshot snapshot() {
        return heap.snapshot();
    }

    /** Notes how much one transaction held. */
    void noteSize(long bytes) {
        written = Math.max(written, bytes);
    }

    /** Tells whether a large transaction has grown this, so that it should be replaced once it is idle. */
    public boolean isLarge() {
        return written > WORTH_RELEASING;
    }

    public void close() {
        heap.close();
    }
}
