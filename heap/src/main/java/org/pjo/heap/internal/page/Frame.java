package org.pjo.heap.internal.page;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;

/**
 * A reader's window on one page. It may show live memory that the writer is changing, so what is read through it, and
 * any exception from reading, counts only if {@link #isValid} holds afterwards. Loading the page again then gives a
 * window that stays valid.
 */
public class Frame {
    private static final ByteBuffer NOTHING = ByteBuffer.allocateDirect(0);
    private static final long[] STABLE = {Segment.UNCHANGED};

    /** The memory that holds the page. */
    protected ByteBuffer buffer = NOTHING;

    /** Where the page starts in the buffer. */
    protected int base;

    private long address;
    private long[] stamps = STABLE;
    private int slot;
    private long version = Long.MAX_VALUE;

    /** Returns the address of the page. */
    public final long address() {
        return address;
    }

    public final boolean isValid() {
        VarHandle.loadLoadFence();
        return (long) Segment.STAMP.getOpaque(stamps, slot) < version;
    }

    @SuppressWarnings("ReferenceEquality") // The same mapping, not equal bytes.
    final void showLive(long page, Segment segment, int offset, long readerVersion) {
        // Reference stores cost a collector barrier, and mostly nothing changes.
        ByteBuffer live = segment.buffer;
        if (buffer != live) {
            buffer = live;
            stamps = segment.stamps;
        }
        address = page;
        base = offset;
        slot = offset >>> Page.SHIFT;
        version = readerVersion;
    }

    final void showCopy(long page, ByteBuffer copy) {
        address = page;
        buffer = copy;
        base = 0;
        stamps = STABLE;
        slot = 0;
    }
}
