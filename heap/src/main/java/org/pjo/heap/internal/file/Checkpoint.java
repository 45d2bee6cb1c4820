package org.pjo.heap.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/** Brings the segment files from one whole state to a later one, under the undo file. */
final class Checkpoint {
    private static final int BATCH = 16;
    private static final int ENTRY = UndoFile.ENTRY_HEADER + Page.SIZE;
    private static final byte[] ZEROS = new byte[Page.SIZE];

    private final Storage storage;
    private final SegmentFiles segments;
    private final HeaderFile header;
    private final ByteBuffer batch = ByteBuffer.allocate(BATCH * ENTRY).order(ByteOrder.LITTLE_ENDIAN);

    Checkpoint(Storage storage, SegmentFiles segments, HeaderFile header) {
        this.storage = storage;
        this.segments = segments;
        this.header = header;
    }

    /**
     * Writes a state. Until the header moves, recovery undoes all of this and replays the redo log instead.
     *
     * @param pages the pages that differ from the last checkpoint, in order
     */
    void write(Snapshot state, int[] pages, int firstLog, long firstFrame) throws IOException {
        int oldCount = header.current().segmentCount();
        int count = segmentsOf(state);
        writePages(state, pages);
        if (count > oldCount) {
            storage.flushNames();
        }
        header.advance(count, sparePagesOf(state, count), firstLog, firstFrame);
    }

    /**
     * Writes the first segments of a state in parts, so that the undo file need hold only one part, and returns the pages that are
     * left for {@link #write}. The other segments then depend on the log to catch up, which is why that is flushed first.
     *
     * @param part about how many pages a part has
     */
    int[] writeAhead(Snapshot state, int[] pages, int part, RedoLog log, long firstFrame) throws IOException {
        int from = 0;
        for (int to = part;
                to < pages.length && segmentOf(pages[to]) < header.current().segmentCount();
                to++) {
            if (segmentOf(pages[to]) != segmentOf(pages[to - 1]) && to - from >= part) {
                writePages(state, Arrays.copyOfRange(pages, from, to));
                log.flushes().await(firstFrame);
                header.advancePartly(segmentOf(pages[to]), firstFrame);
                from = to;
            }
        }
        return Arrays.copyOfRange(pages, from, pages.length);
    }

    private void writePages(Snapshot state, int[] pages) throws IOException {
        saveOldPages(pages, header.current().segmentCount());
        for (int from = 0; from < pages.length; ) {
            from = writeSegment(state, pages, from);
        }
    }

    /** Counts the segments that a state uses, or all that there are if it cannot say. */
    private static int segmentsOf(Snapshot state) {
        try {
            long count = state.segmentCount() == 0 ? 0 : PageAllocator.segmentCount(state);
            return count > 0 && count < state.segmentCount() ? (int) count : state.segmentCount();
        } catch (CorruptHeapException e) {
            // A salvage recovers what it can of such a heap.
            return state.segmentCount();
        }
    }

    private int sparePagesOf(Snapshot state, int count) {
        try {
            return count == 0 ? 0 : PageAllocator.pagesPerSegment(state) - PageAllocator.everUsed(state, count - 1);
        } catch (CorruptHeapException e) {
            // No page is taken from a segment whose record of them is damaged.
            return count == header.current().segmentCount() ? header.current().sparePages() : 0;
        }
    }

    private void saveOldPages(int[] pages, int oldCount) throws IOException {
        if (pages.length == 0 || segmentOf(pages[0]) >= oldCount) {
            return;
        }
        try (StorageFile undo = storage.open(UndoFile.NAME)) {
            undo.write(0, ZEROS, 0, UndoFile.FIRST_ENTRY);
            long position = UndoFile.FIRST_ENTRY;
            for (int i = 0; i < pages.length && segmentOf(pages[i]) < oldCount; ) {
                int index = segmentOf(pages[i]);
                try (StorageFile segment = segments.open(index)) {
                    int filled = 0;
                    while (filled < batch.capacity() && i < pages.length && segmentOf(pages[i]) == index) {
                        filled += addOldPage(segment, Page.address(pages[i++]), filled);
                    }
                    undo.write(position, batch.array(), 0, filled);
                    position += filled;
                }
            }
            undo.flush();
        }
    }

    private int addOldPage(StorageFile segment, long address, int at) throws IOException {
        int content = at + UndoFile.ENTRY_HEADER;
        segment.read(segments.offsetOf(address), batch.array(), content, Page.SIZE);
        if (Arrays.equals(batch.array(), content, content + Page.SIZE, ZEROS, 0, Page.SIZE)) {
            // Never written, so the old state does not use it.
            return 0;
        }
        UndoFile.seal(batch, at, address, Page.SIZE, header.current().salt());
        return ENTRY;
    }

    /** Writes and flushes the pages of one segment, and returns the position of the next segment's first. */
    private int writeSegment(Snapshot state, int[] pages, int from) throws IOException {
        int index = segmentOf(pages[from]);
        int i = from;
        try (StorageFile segment = segments.open(index)) {
            while (i < pages.length && segmentOf(pages[i]) == index) {
                int first = pages[i];
                int run = 0;
                for (;
                        run < BATCH && i < pages.length && pages[i] == first + run && segmentOf(pages[i]) == index;
                        run++, i++) {
                    state.copyPage(Page.address(pages[i]), batch, run * Page.SIZE);
                    batch.putInt(run * Page.SIZE, Page.checksum(batch, run * Page.SIZE, pages[i]));
                }
                segment.write(segments.offsetOf(Page.address(first)), batch.array(), 0, run * Page.SIZE);
            }
            segment.flush();
        }
        return i;
    }

    private int segmentOf(int page) {
        return segments.segmentOf(Page.address(page));
    }
}
