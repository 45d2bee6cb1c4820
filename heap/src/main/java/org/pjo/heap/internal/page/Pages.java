package org.pjo.heap.internal.page;

import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.heap.internal.storage.Mapping;

/** One address space, put together: its memory, its undo log, its versions, and its writer with the lock for it. */
public final class Pages {
    private final ReentrantLock lock = new ReentrantLock();
    private final Versions versions = new Versions();
    private final Memory memory;
    private final UndoLog undo;
    private final Writer writer;

    public Pages(
            SegmentSource source,
            int segmentCount,
            AnonymousMemory anonymous,
            @Nullable Redo redo,
            @Nullable WriteObserver observer) {
        memory = new Memory(source, segmentCount);
        undo = new UndoLog(anonymous, versions);
        writer = new Writer(memory, undo, versions, redo, observer);
    }

    public ReentrantLock lock() {
        return lock;
    }

    public Memory memory() {
        return memory;
    }

    public Versions versions() {
        return versions;
    }

    public Writer writer() {
        return writer;
    }

    /** Pins the visible state, or the latest one even if its flush is still under way. */
    public Snapshot snapshot(boolean latest) {
        return new Snapshot(memory, undo, versions, latest);
    }

    /**
     * Gives up the last segments, unless a reader may still need them. The caller does not hold the lock.
     *
     * @param needed asked under the lock how many must stay; none of the others may be in use, in memory or in the files
     */
    public void shrink(IntSupplier needed) {
        int before;
        int after;
        List<Mapping> mappings;
        lock.lock();
        try {
            before = memory.segmentCount();
            after = writer.areRetiredUnread() && !versions.isClosed() ? needed.getAsInt() : before;
            if (after >= before) {
                return;
            }
            writer.forgetSegmentsFrom(after);
            mappings = memory.cut(after);
        } finally {
            lock.unlock();
        }
        mappings.forEach(versions::release);
        for (int index = before - 1; index >= after; index--) {
            memory.deleteIfCut(index);
        }
    }

    /**
     * Closes pages that are mapped from files, which the next opener may change under a reader that is still at work. Tells
     * whether they are unmapped.
     */
    public boolean withdraw() {
        memory.withdraw();
        return release();
    }

    /** Releases the memory, or leaves that to the garbage collector if a reader is still at work. */
    public void close() {
        release();
    }

    private boolean release() {
        boolean unread = versions.close();
        if (unread) {
            memory.release();
            undo.release();
        }
        return unread;
    }
}
