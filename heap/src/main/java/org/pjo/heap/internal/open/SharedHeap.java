package org.pjo.heap.internal.open;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.collector.Collector;
import org.pjo.heap.internal.collector.Need;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.record.RecordSpace;
import org.pjo.heap.internal.record.RecordTenant;
import org.pjo.heap.internal.storage.DirectoryStorage;

/** An open heap with its collector and its space of objects. All users of one directory in this JVM share one. */
public final class SharedHeap implements AutoCloseable {
    private static final Registry<SharedHeap> OPEN = new Registry<>(SharedHeap::shutDown);

    private final Heap heap;
    private final Collector collector;
    private final RecordSpace space;
    private final RecordTenant tenant;
    private final AtomicBoolean objectsClaimed = new AtomicBoolean();
    private final @Nullable Path directory;

    private SharedHeap(Heap heap, @Nullable Path directory) {
        this.heap = heap;
        this.directory = directory;
        this.collector = new Collector(heap);
        Writer writer = heap.lock();
        try {
            space = new RecordSpace(writer);
            tenant = new RecordTenant(writer, space);
        } finally {
            heap.unlock();
        }
        collector.add(tenant);
    }

    /** Opens the heap in a directory, creating it if there is none. Each call needs its {@link #close}. */
    public static SharedHeap open(Path directory, Durability usual) {
        Path identity = identityOf(directory);
        return OPEN.acquire(
                identity,
                () -> new SharedHeap(Heap.open(DirectoryStorage.open(directory), usual, Tuning.DEFAULT), identity));
    }

    /** Takes over a heap that nobody else uses. */
    public static SharedHeap of(Heap heap) {
        return new SharedHeap(heap, null);
    }

    /** Resolves the links in as much of a path as exists. */
    public static Path identityOf(Path directory) {
        Path absolute = directory.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : identityOf(parent).resolve(absolute.getFileName()).normalize();
        }
    }

    public Heap heap() {
        return heap;
    }

    public Collector collector() {
        return collector;
    }

    public RecordSpace space() {
        return space;
    }

    /**
     * Changes the space of objects in one transaction, and returns the version to publish.
     *
     * @param afterwards runs after the commit, still under the lock
     */
    public long commit(Runnable changes, Runnable afterwards) {
        long version;
        collector.awaitCatchUp();
        Need before = tenant.need();
        Writer writer = heap.lock();
        try {
            space.begin();
            changes.run();
            tenant.settle();
            version = heap.commit();
            afterwards.run();
        } catch (RuntimeException | Error e) {
            // The space may have counted ids in a transaction that has nothing else to roll back.
            writer.newEpoch();
            throw e;
        } finally {
            heap.unlock();
        }
        if (tenant.need().compareTo(Need.NOW) >= 0 && before != tenant.need()) {
            collector.wake();
        }
        return version;
    }

    /** Takes the right to keep Java objects for the stored ones, which two users cannot have. It is false if one has. */
    public boolean claimObjects() {
        return objectsClaimed.compareAndSet(false, true);
    }

    public void releaseObjects() {
        objectsClaimed.set(false);
    }

    /** Gives up one use, and closes the heap after the last. */
    @Override
    public void close() {
        if (directory == null) {
            shutDown();
        } else {
            OPEN.release(directory);
        }
    }

    /** Closes on the way out of a failure, without hiding that failure. */
    public void closeAfter(Throwable failure) {
        try {
            close();
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    private void shutDown() {
        try {
            collector.stop();
        } finally {
            heap.close();
        }
    }
}
