package org.pjo.heap.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.ReentrantLock;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.file.Activity;
import org.pjo.heap.internal.file.HeaderFile;
import org.pjo.heap.internal.file.HeapFiles;
import org.pjo.heap.internal.file.Medium;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.file.VolatileMedium;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.heap.internal.storage.Storage;

/**
 * An open heap. A write reads:
 *
 * <pre>{@code
 * long version;
 * Writer writer = heap.lock();
 * try {
 *     ...
 *     version = heap.commit();
 * } finally {
 *     heap.unlock();
 * }
 * heap.publish(version, durability);
 * }</pre>
 *
 * The flush comes after the lock is given up, so that concurrent committers share it.
 */
public final class Heap implements AutoCloseable {
    /** A commit holds the lock for a few microseconds, which is less than it costs to park and be woken. */
    private static final int SPINS = 300;

    private final Medium medium;
    private final Pages pages;
    private final ReentrantLock lock;
    private final Writer writer;
    private final boolean background;
    private volatile Runnable onCommit = () -> {};
    private boolean closed;

    private Heap(Medium medium, boolean background) {
        this.background = background;
        this.medium = medium;
        this.pages = medium.pages();
        this.lock = pages.lock();
        this.writer = pages.writer();
    }

    /**
     * Recovers or creates the heap in a storage, and takes that storage over.
     *
     * @param usual the level that most commits will ask for
     */
    public static Heap open(Storage storage, Durability usual, Tuning tuning) {
        return start(HeapFiles.open(storage, usual, tuning), tuning.background());
    }

    public static Heap createVolatile(String name, AnonymousMemory memory) {
        return start(new VolatileMedium(name, memory), true);
    }

    public static boolean exists(Path directory) {
        return Files.exists(directory.resolve(HeaderFile.NAME));
    }

    private static Heap start(Medium medium, boolean background) {
        Heap heap = new Heap(medium, background);
        try {
            if (heap.pages.memory().segmentCount() == 0) {
                try {
                    PageAllocator.initialise(heap.lock());
                    heap.publish(heap.commit(), Durability.PROCESS);
                } finally {
                    heap.unlock();
                }
            }
            return heap;
        } catch (RuntimeException | Error e) {
            heap.closeAfter(e);
            throw e;
        }
    }

    public String location() {
        return pages.memory().location();
    }

    /** Returns memory for work that belongs to this heap and need not last. */
    public AnonymousMemory anonymousMemory() {
        return medium.anonymousMemory();
    }

    public Activity activity() {
        return medium.activity();
    }

    /** Tells whether threads may work on this heap unasked. */
    public boolean allowsBackgroundWork() {
        return background;
    }

    /** Sets what runs after each commit, under the lock. */
    public void onCommit(Runnable action) {
        onCommit = action;
    }

    /** Returns the size of the segments, also those that are given up and wait for their last reader. */
    public long bytesInSegments() {
        return (long) pages.memory().segmentCount() << pages.memory().segmentShift();
    }

    /** Returns the size of the pages that are not free. */
    public long bytesInUse() {
        try (Snapshot snapshot = snapshot()) {
            return PageAllocator.pagesInUse(snapshot) * Page.SIZE;
        }
    }

    /** Tells whether the header would survive the loss of one of its copies. */
    public boolean hasSpareHeader() {
        return medium.hasSpareHeader();
    }

    /** Opens the state of all published commits. */
    public Snapshot snapshot() {
        return pages.snapshot(false);
    }

    /** Opens the state that the writer would see, with commits that still wait for their flush. */
    public Snapshot latestSnapshot() {
        return pages.snapshot(true);
    }

    /** Takes the writer. If this throws, the lock is not held. */
    public Writer lock() {
        if (!lockIfOpen()) {
            throw new HeapException("The heap at " + location() + " is closed.");
        }
        return writer;
    }

    /** Takes the lock, unless the heap is closed. */
    public boolean lockIfOpen() {
        acquire();
        if (closed) {
            lock.unlock();
            return false;
        }
        return true;
    }

    /** Commits what the writer changed, and returns the version to publish. */
    public long commit() {
        medium.checkWritable();
        long version = writer.commit();
        medium.committed();
        onCommit.run();
        return version;
    }

    /** Rolls back what was not committed, and gives the writer up. */
    public void unlock() {
        try {
            writer.rollback();
        } finally {
            lock.unlock();
        }
    }

    /** Waits until a commit is as durable as asked, and shows it to new snapshots. */
    public void publish(long version, Durability durability) {
        medium.settle(durability);
        pages.versions().publish(version);
    }

    /** Tells whether new snapshots see a version. */
    public boolean isPublished(long version) {
        return pages.versions().visible() >= version;
    }

    /** Tells whether no reader needs a segment that the allocator has given up. */
    public boolean canShrink() {
        return writer.areRetiredUnread();
    }

    /** Gives the system the segments that the allocator has given up and no reader needs. */
    public void shrink() {
        medium.shrink();
    }

    /** Makes all commits so far durable. */
    public void flush() {
        medium.settle(Durability.SYNC);
    }

    /** Writes all commits so far into the segment files. */
    public void checkpoint() {
        medium.checkpoint();
    }

    /** Waits for the writer and closes the files. Open snapshots fail from then on, unless the heap is volatile. */
    @Override
    public void close() {
        boolean first;
        lock.lock();
        try {
            first = !closed;
            closed = true;
        } finally {
            lock.unlock();
        }
        if (first) {
            medium.close();
        }
    }

    /** Closes the heap on the way out of a failure, without hiding that failure. */
    public void closeAfter(Throwable failure) {
        try {
            close();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    private void acquire() {
        for (int spin = 0; spin < SPINS; spin++) {
            if (!lock.isLocked() && lock.tryLock()) {
                return;
            }
            Thread.onSpinWait();
        }
        lock.lock();
    }
}
