package org.pjo.heap.internal.page;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.pjo.heap.internal.storage.Mapping;

/**
 * One mapped segment, with a stamp for each page: {@link #UNVERIFIED}, {@link #UNCHANGED}, or the position in the undo
 * log of the page's latest entry.
 */
final class Segment {
    static final long UNVERIFIED = 0;
    static final long UNCHANGED = 1;
    static final VarHandle STAMP = MethodHandles.arrayElementVarHandle(long[].class);

    final long[] stamps;
    volatile ByteBuffer buffer;
    volatile Mapping mapping;

    /** The undo position at which the mapping was made. Pages stamped since are private copies. */
    long mappedAt = UndoLog.START;

    /** Whether the allocator gave it up and may take it again as new, while an older snapshot still reads it. */
    boolean retired;

    Segment(Mapping mapping, int pages) {
        this.stamps = new long[pages];
        this.mapping = mapping;
        this.buffer = mapping.buffer();
    }

    long stamp(int page) {
        return (long) STAMP.getAcquire(stamps, page);
    }
}
