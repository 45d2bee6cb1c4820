package org.pjo.heap.internal.space;

import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;

/**
 * Hands out the lowest free page, which keeps the heap dense at its start. The first page of each segment has a bit for
 * each of its pages; that of every 32,768th also has a bit for each segment of its group that has a free page. All of it
 * lives in the heap, so it commits and rolls back with the objects.
 *
 * <p>A slab never moves, so it would keep its segment and all before it from being given back. The first segment therefore
 * counts as full a little early, and its last free pages go to slabs alone.
 */
public final class PageAllocator {
    /** How many of the segment's pages were ever used. They are the lowest ones. */
    private static final int EVER_USED = 8;

    private static final int IN_USE = 16;
    private static final int PAGE_BITS = 64;
    private static final int SEGMENT_BITS = Page.SIZE / 2;
    private static final int GROUP = Page.SIZE / 2 * 8;

    private PageAllocator() {}

    /** Lays out an empty heap. */
    public static void initialise(Writer writer) {
        writer.format(Layout.ROOT_PAGE, false);
        writer.putInt(Layout.ROOT_PAGE + Layout.SHAPE, Layout.ROOT_SHAPE);
        addSegment(writer, 2);
    }

    /** Returns a zeroed page with a shape. */
    @NotInlined
    public static long allocate(Writer writer, int shape) {
        boolean fitsFirst = shape == Layout.SLAB_SHAPE && writer.getLong(IN_USE) < pagesPerSegment(writer);
        long segment = fitsFirst ? 0 : openSegment(writer);
        long header = segment << writer.segmentShift();
        int page = firstBit(writer, header + PAGE_BITS, pagesPerSegment(writer), -1L);
        setBit(writer, header + PAGE_BITS, page, true);
        long inUse = writer.getLong(header + IN_USE) + 1;
        writer.putLong(header + IN_USE, inUse);
        if (inUse == fullAt(writer, segment)) {
            markOpen(writer, segment, false);
        }
        boolean everUsed = page < writer.getLong(header + EVER_USED);
        if (!everUsed) {
            writer.putLong(header + EVER_USED, page + 1L);
        }
        long address = header + Page.address(page);
        writer.format(address, everUsed);
        writer.putInt(address + Layout.SHAPE, shape);
        return address;
    }

    @NotInlined
    public static void free(Writer writer, long address) {
        long segment = address >>> writer.segmentShift();
        long header = segment << writer.segmentShift();
        setBit(writer, header + PAGE_BITS, Page.number(address - header), false);
        long inUse = writer.getLong(header + IN_USE);
        writer.putLong(header + IN_USE, inUse - 1);
        if (inUse == fullAt(writer, segment)) {
            markOpen(writer, segment, true);
        }
    }

    /** Counts the pages in use, apart from the allocator's own. */
    public static long pagesInUse(PageSource source) {
        long total = 0;
        for (long segment = source.getLong(Layout.SEGMENT_COUNT) - 1; segment >= 0; segment--) {
            total += source.getLong((segment << source.segmentShift()) + IN_USE) - 1;
        }
        return total;
    }

    public static long segmentCount(PageSource source) {
        return source.getLong(Layout.SEGMENT_COUNT);
    }

    /** Counts the pages, from a segment's first, that have a checksum. */
    public static int everUsed(PageSource source, long segment) {
        long pages = source.getLong((segment << source.segmentShift()) + EVER_USED);
        if (pages < 1 || pages > pagesPerSegment(source)) {
            throw new CorruptHeapException(
                    source.location(), "the record of free space in segment " + segment + " makes no sense");
        }
        return (int) pages;
    }

    public static boolean isInUse(PageSource source, long page) {
        long header = page >>> source.segmentShift() << source.segmentShift();
        return bit(source, header + PAGE_BITS, Page.number(page - header));
    }

    /** Tells whether a segment's bits agree with its count and with its group's bit. */
    static boolean addsUp(PageSource source, long segment) {
        long header = segment << source.segmentShift();
        int inUse = 0;
        for (int page = 0; page < everUsed(source, segment); page++) {
            inUse += bit(source, header + PAGE_BITS, page) ? 1 : 0;
        }
        boolean open =
                bit(source, ((segment & -GROUP) << source.segmentShift()) + SEGMENT_BITS, (int) segment & (GROUP - 1));
        return inUse == source.getLong(header + IN_USE) && open == (inUse < fullAt(source, segment));
    }

    private static boolean bit(PageSource source, long bitmap, int bit) {
        return (source.getLong(bitmap + (bit >>> 6) * 8L) & 1L << bit) != 0;
    }

    private static long openSegment(Writer writer) {
        long first = firstOpenSegment(writer);
        return first >= 0 ? first : addSegment(writer, 1);
    }

    /** Returns the segment that the next page would come from, or -1 if that would be a new one. */
    public static long firstOpenSegment(Writer writer) {
        long count = writer.getLong(Layout.SEGMENT_COUNT);
        for (long first = 0; first < count; first += GROUP) {
            int open = firstBit(
                    writer, (first << writer.segmentShift()) + SEGMENT_BITS, (int) Math.min(GROUP, count - first), 0);
            if (open >= 0) {
                return first + open;
            }
        }
        return -1;
    }

    /** Returns the highest page in use of a segment, which is its own first page if it is empty. */
    public static long lastPageInUse(PageSource source, long segment) {
        long header = segment << source.segmentShift();
        int page = everUsed(source, segment) - 1;
        while (page > 0 && !bit(source, header + PAGE_BITS, page)) {
            page--;
        }
        return header + Page.address(page);
    }

    /** Gives up the last segment, which must be empty. */
    public static void dropLastSegment(Writer writer) {
        long segment = segmentCount(writer) - 1;
        markOpen(writer, segment, false);
        writer.putLong(Layout.SEGMENT_COUNT, segment);
        writer.retire(segment << writer.segmentShift());
    }

    private static long addSegment(Writer writer, int taken) {
        long segment = writer.getLong(Layout.SEGMENT_COUNT);
        if ((segment + 1) * pagesPerSegment(writer) > Integer.MAX_VALUE) {
            throw new HeapException(
                    "The heap at " + writer.location() + " has reached its limit of 16 TiB. Delete some data.");
        }
        long header = segment << writer.segmentShift();
        writer.format(header, false);
        writer.putInt(header + Layout.SHAPE, Layout.SEGMENT_SHAPE);
        writer.putLong(header + EVER_USED, taken);
        writer.putLong(header + IN_USE, taken);
        writer.putLong(header + PAGE_BITS, (1L << taken) - 1);
        writer.putLong(Layout.SEGMENT_COUNT, segment + 1);
        markOpen(writer, segment, true);
        return segment;
    }

    private static void markOpen(Writer writer, long segment, boolean open) {
        setBit(writer, ((segment & -GROUP) << writer.segmentShift()) + SEGMENT_BITS, (int) segment & (GROUP - 1), open);
    }

    /** Returns the first bit that differs from those of a word of all zeros or all ones, or -1. */
    private static int firstBit(Writer writer, long bitmap, int bits, long unwanted) {
        for (int word = 0; word * 64 < bits; word++) {
            long wanted = writer.getLong(bitmap + word * 8L) ^ unwanted;
            if (wanted != 0) {
                return word * 64 + Long.numberOfTrailingZeros(wanted);
            }
        }
        return -1;
    }

    private static void setBit(Writer writer, long bitmap, int bit, boolean set) {
        long address = bitmap + (bit >>> 6) * 8L;
        long word = writer.getLong(address);
        long changed = set ? word | 1L << bit : word & ~(1L << bit);
        if (changed == word) {
            throw new CorruptHeapException(writer.location(), "its record of free space contradicts its objects");
        }
        writer.putLong(address, changed);
    }

    private static int fullAt(PageSource source, long segment) {
        int pages = pagesPerSegment(source);
        return segment == 0 ? pages - pages / 16 : pages;
    }

    public static int pagesPerSegment(PageSource source) {
        return 1 << (source.segmentShift() - Page.SHIFT);
    }
}
