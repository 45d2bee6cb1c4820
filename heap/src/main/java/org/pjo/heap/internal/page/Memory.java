package org.pjo.heap.internal.page;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.storage.Mapping;

/** The segments of a heap. Each is mapped, and each page verified, when first touched, so opening touches none. */
public final class Memory {
    private final SegmentSource source;
    private final int shift;
    private final int mask;

    /** Replaced whole, so that readers need no lock. */
    private volatile @Nullable Segment[] segments;

    private volatile boolean withdrawn;

    public Memory(SegmentSource source, int segmentCount) {
        this.source = source;
        this.shift = source.segmentShift();
        this.mask = (1 << shift) - 1;
        this.segments = new Segment[segmentCount];
    }

    public String location() {
        return source.location();
    }

    public int segmentShift() {
        return shift;
    }

    public int segmentCount() {
        return segments.length;
    }

    void reserveSparePages() {
        source.reserveSparePages();
    }

    /** Makes segments until an address exists. */
    synchronized void growTo(long address) {
        while (segments.length <= address >>> shift) {
            int index = segments.length;
            @Nullable Segment[] grown = Arrays.copyOf(segments, index + 1);
            grown[index] = new Segment(source.create(index), 1 << (shift - Page.SHIFT));
            segments = grown;
        }
    }

    /** Forgets the segments from one on, and returns their mappings. */
    synchronized List<Mapping> cut(int count) {
        List<Mapping> mappings = Arrays.stream(segments, count, segments.length)
                .filter(Objects::nonNull)
                .map(segment -> segment.mapping)
                .toList();
        segments = Arrays.copyOf(segments, count);
        return mappings;
    }

    /** Deletes a segment that was cut off, unless the heap has since grown over it again. */
    synchronized void deleteIfCut(int index) {
        if (index >= segments.length) {
            source.delete(index);
        }
    }

    Segment segment(long address) {
        @Nullable Segment[] known = segments;
        long index = address >>> shift;
        Segment segment = index < known.length ? known[(int) index] : null;
        return segment != null ? segment : map(index);
    }

    @Nullable
    Segment ifMapped(int index) {
        return segments[index];
    }

    Mapping mapAgain(int index) {
        return source.map(index);
    }

    /** Returns where an address lies in its segment. */
    int offset(long address) {
        return (int) address & mask;
    }

    /** Checks a page that nobody has touched yet against its checksum. */
    @NotInlined
    void verify(Segment segment, long address) {
        int base = offset(Page.start(address));
        int page = base >>> Page.SHIFT;
        ByteBuffer buffer = segment.buffer;
        boolean intact = buffer.getInt(base) == Page.checksum(buffer, base, Page.number(address));
        VarHandle.loadLoadFence();
        if (intact) {
            Segment.STAMP.compareAndSet(segment.stamps, page, Segment.UNVERIFIED, Segment.UNCHANGED);
        } else if (segment.stamp(page) == Segment.UNVERIFIED) {
            // With any other stamp, the writer verified it first and was changing it under our checksum.
            throw damaged(address);
        }
    }

    CorruptHeapException damaged(long address) {
        return new CorruptHeapException(
                location(),
                "the page at byte " + offset(Page.start(address)) + " of " + source.describe((int) (address >>> shift))
                        + " fails its checksum");
    }

    /** Makes every further read fail, also one through a frame that is already loaded. */
    synchronized void withdraw() {
        withdrawn = true;
        for (Segment segment : segments) {
            if (segment != null) {
                Arrays.fill(segment.stamps, Long.MAX_VALUE);
            }
        }
        VarHandle.fullFence();
    }

    boolean isWithdrawn() {
        return withdrawn;
    }

    /** Unmaps everything. Nobody may be reading. */
    public synchronized void release() {
        @Nullable Segment[] mapped = segments;
        segments = new Segment[0];
        for (Segment segment : mapped) {
            if (segment != null) {
                segment.mapping.release();
            }
        }
    }

    @NotInlined
    private synchronized Segment map(long index) {
        if (withdrawn) {
            throw new HeapException("The heap at " + location() + " was closed while it was being read.");
        }
        if (index >= segments.length) {
            throw new CorruptHeapException(
                    location(), "an object refers to segment " + index + ", and there are " + segments.length);
        }
        Segment segment = segments[(int) index];
        if (segment == null) {
            segment = new Segment(source.map((int) index), 1 << (shift - Page.SHIFT));
            @Nullable Segment[] copy = segments.clone();
            copy[(int) index] = segment;
            segments = copy;
        }
        return segment;
    }
}
