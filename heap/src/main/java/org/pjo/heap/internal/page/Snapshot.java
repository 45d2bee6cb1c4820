package org.pjo.heap.internal.page;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.jit.NotInlined;

/**
 * A committed state that stays readable while the writer goes on. Pages that have not changed since are read in place.
 * Any other is copied and taken back through the undo log. The writer logs before it writes, so a copy that catches a
 * write half done is mended by that write's own entry, and a reader never waits.
 */
public final class Snapshot extends PageSource implements AutoCloseable {
    private static final int CACHED_COPIES = 64;

    private final UndoLog undo;
    private final Versions versions;
    private final AtomicLong pin;
    private final long version;
    private final Thread opener = Thread.currentThread();
    private @Nullable Copy @Nullable [] copies;
    private boolean closed;

    private record Copy(long page, ByteBuffer bytes) {}

    /**
     * Pins a state.
     *
     * @param latest whether to include commits that still wait for their flush
     */
    public Snapshot(Memory memory, UndoLog undo, Versions versions, boolean latest) {
        super(memory);
        this.undo = undo;
        this.versions = versions;
        this.pin = versions.pin();
        this.version = latest ? versions.committed() : versions.visible();
        if (versions.isClosed()) {
            pin.set(Versions.FREE);
            throw new HeapException("The heap at " + memory.location() + " is closed.");
        }
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public void checkOpen() {
        if (closed) {
            throw new IllegalStateException("This view of the heap at " + location() + " is closed.");
        }
        if (memory.isWithdrawn()) {
            throw new HeapException("The heap at " + location() + " was closed while it was being read.");
        }
    }

    @Override
    @NotInlined
    public void load(Frame frame, long page) {
        Segment segment = memory.segment(page);
        int offset = memory.offset(page);
        if (isUnchanged(segment, offset, page)) {
            frame.showLive(page, segment, offset, version);
        } else {
            frame.showCopy(page, oldCopy(page));
        }
    }

    @Override
    @NotInlined
    public long getLong(long address) {
        Segment segment = memory.segment(address);
        int offset = memory.offset(address);
        if (isUnchanged(segment, offset, address)) {
            long value = segment.buffer.getLong(offset);
            VarHandle.loadLoadFence();
            if (segment.stamp(offset >>> Page.SHIFT) < version) {
                return value;
            }
        }
        return oldCopy(Page.start(address)).getLong(Page.offset(address));
    }

    /** Copies a page that is in use or was ever written, into a little-endian buffer. */
    public void copyPage(long page, ByteBuffer target, int at) {
        Segment segment = memory.segment(page);
        int offset = memory.offset(page);
        isUnchanged(segment, offset, page);
        target.put(at, segment.buffer, offset, Page.SIZE);
        VarHandle.loadLoadFence();
        long stamp = segment.stamp(offset >>> Page.SHIFT);
        checkOpen();
        if (stamp == Segment.UNCHANGED && target.getInt(at) != Page.checksum(target, at, Page.number(page))) {
            // It was whole when first touched, and the kernel has since read it from the file again.
            throw memory.damaged(page);
        }
        undo.undo(stamp, version, target, at);
        VarHandle.loadLoadFence();
        checkOpen();
    }

    @Override
    public void close() {
        if (opener != Thread.currentThread()) {
            closeFromAnotherThread();
        } else if (!closed) {
            closed = true;
            pin.lazySet(Versions.FREE);
        }
    }

    private synchronized void closeFromAnotherThread() {
        if (!closed) {
            versions.noteStrayReader();
            closed = true;
            pin.set(Versions.FREE);
        }
    }

    private boolean isUnchanged(Segment segment, int offset, long address) {
        checkOpen();
        long stamp = segment.stamp(offset >>> Page.SHIFT);
        if (stamp == Segment.UNVERIFIED) {
            memory.verify(segment, address);
        }
        return stamp < version;
    }

    @NotInlined
    private ByteBuffer oldCopy(long page) {
        if (copies == null) {
            copies = new Copy[CACHED_COPIES];
        }
        int slot = Page.number(page) & (CACHED_COPIES - 1);
        Copy copy = copies[slot];
        if (copy == null || copy.page() != page) {
            copy = new Copy(page, ByteBuffer.allocate(Page.SIZE).order(ByteOrder.LITTLE_ENDIAN));
            copyPage(page, copy.bytes(), 0);
            copies[slot] = copy;
        }
        return copy.bytes();
    }
}
