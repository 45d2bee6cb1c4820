package org.pjo.heap.internal.record;

import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.PageAllocator;

/**
 * The pages that hold records. A page is filled from its start and never in its gaps, and is freed with its last live record.
 * At byte 8 it has where its records end (2 bytes), the room that the live ones take (2) and its {@link Climate} (2).
 */
final class RecordPages {
    static final int FIRST = 16;
    static final int CAPACITY = Page.SIZE - FIRST;

    private static final int STATE = 8;

    private final Writer heap;
    private final byte[] image = new byte[Records.HEADER + Records.MAX_LENGTH];
    private long allocated;
    private long released;

    RecordPages(Writer heap) {
        this.heap = heap;
    }

    static int end(PageSource source, long page) {
        return (char) source.getLong(page + STATE);
    }

    static int live(PageSource source, long page) {
        return (char) (source.getLong(page + STATE) >>> 16);
    }

    static boolean isHot(PageSource source, long page) {
        return (char) (source.getLong(page + STATE) >>> 32) == Climate.HOT.code;
    }

    /** Writes a new record, and returns its address. */
    long add(Climate climate, long key, byte[] content) {
        int size = Records.size(content.length);
        long filling = Fields.FILLING + 8L * climate.code;
        long page = heap.getLong(filling);
        if (page == 0 || end(heap, page) + size > Page.SIZE) {
            page = PageAllocator.allocate(heap, Layout.RECORDS_SHAPE);
            heap.putLong(page + STATE, FIRST | ((long) climate.code << 32));
            heap.putLong(filling, page);
        }
        long state = heap.getLong(page + STATE);
        long address = page + (char) state;
        Records.putLong(image, 0, Records.header(key, content.length));
        System.arraycopy(content, 0, image, Records.HEADER, content.length);
        heap.put(address, image, 0, Records.HEADER + content.length);
        heap.putLong(page + STATE, state + size + ((long) size << 16));
        allocated += size;
        return address;
    }

    /** Counts a record as dead. It is so because the table no longer leads to it; its bytes stay. */
    void remove(long address) {
        long page = Page.start(address);
        int size = Records.size(Records.lengthOf(heap.getLong(address)));
        int left = live(heap, page) - size;
        if (left < 0) {
            throw new CorruptHeapException(
                    heap.location(), "the page at " + page + " counts fewer objects than it has");
        }
        released += size;
        if (left > 0) {
            heap.putLong(page + STATE, heap.getLong(page + STATE) - ((long) size << 16));
        } else {
            stopFilling(page);
            PageAllocator.free(heap, page);
        }
    }

    /** Makes sure that nothing more is added to a page. */
    void stopFilling(long page) {
        long filling = Fields.FILLING + 8L * (char) (heap.getLong(page + STATE) >>> 32);
        if (heap.getLong(filling) == page) {
            heap.putLong(filling, 0);
        }
    }

    /** Counts the room given out, in transactions that rolled back too. */
    long allocated() {
        return allocated;
    }

    long released() {
        return released;
    }
}
