package org.pjo.heap.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/** The ways to copy a heap into an empty storage. Progress goes from 0 to 1. */
public final class Copies {
    private static final int BLOCK = 1 << 18;

    private Copies() {}

    /** Writes one state of an open heap as a closed one. Every page is verified on the way. */
    public static void ofState(Snapshot state, Storage target, DoubleConsumer progress) throws IOException {
        ByteBuffer image = ByteBuffer.allocate(Page.SIZE).order(ByteOrder.LITTLE_ENDIAN);
        int count = (int) PageAllocator.segmentCount(state);
        int spare = PageAllocator.pagesPerSegment(state) - PageAllocator.everUsed(state, count - 1);
        Header header = Header.atRest(state.segmentShift(), count, spare);
        SegmentFiles segments = new SegmentFiles(target, header);
        for (int segment = 0; segment < count; segment++) {
            try (StorageFile file = target.open(segments.describe(segment))) {
                for (int number = 0; number < PageAllocator.everUsed(state, segment); number++) {
                    long page = ((long) segment << state.segmentShift()) + Page.address(number);
                    state.copyPage(page, image, 0);
                    image.putInt(0, Page.checksum(image, 0, Page.number(page)));
                    file.write(Page.address(number), image.array(), 0, Page.SIZE);
                }
                file.reserve(segments.leastLength(segment));
                file.flush();
            }
            progress.accept((segment + 1.0) / count);
        }
        HeaderFile.create(target, header);
    }

    /**
     * Copies the files of a heap that another process may be writing to, as a crash would leave them. That process must
     * run no checkpoint meanwhile: its segments then stand still, and its log only grows.
     */
    public static void ofFiles(Storage source, Storage target, DoubleConsumer progress) throws IOException {
        Header header = headerOf(source);
        SegmentFiles segments = new SegmentFiles(source, header);
        segments.checkWhole();
        for (int segment = 0; segment < header.segmentCount(); segment++) {
            copy(source, target, segments.describe(segment), segments.leastLength(segment));
            progress.accept((segment + 1.0) / header.segmentCount());
        }
        if (!header.isAtRest()) {
            HeapFiles.checkLogsPresent(source);
            RedoReader log = new RedoReader(source, header);
            log.readInto((frame, length, first, last) -> {});
            log.checkNothingFollows();
            copy(source, target, RedoLog.NAMES.get(0), log.length(0));
            copy(source, target, RedoLog.NAMES.get(1), log.length(1));
            copy(source, target, UndoFile.NAME, source.size(UndoFile.NAME));
        }
        HeaderFile.create(target, header);
    }

    /**
     * Copies a damaged heap into one that opens, though any of its pages may fail its checksum. What is missing reads as
     * zeros.
     *
     * @param losses hears of each damage
     * @return the number of segments
     */
    public static int ofWreck(Storage source, Storage target, Consumer<String> losses, DoubleConsumer progress)
            throws IOException {
        Set<String> names = source.list();
        Header header;
        try {
            header = headerOf(source);
        } catch (CorruptHeapException e) {
            header = guessHeader(source, names);
            losses.accept("The header was rebuilt: " + e.damage()
                    + (names.contains(UndoFile.NAME)
                            ? ". The heap was not closed, so its last commits are lost, and some of them may be there in part."
                            : "."));
        }
        SegmentFiles segments = new SegmentFiles(source, header);
        for (int segment = 0; segment < header.segmentCount(); segment++) {
            String name = segments.describe(segment);
            if (source.size(name) < segments.leastLength(segment)) {
                losses.accept("The file '" + name + "' is missing or cut short.");
            }
            copy(names.contains(name) ? source : null, target, name, segments.size());
            progress.accept((segment + 1.0) / header.segmentCount());
        }
        HeaderFile.create(target, header);
        if (!header.isAtRest()) {
            for (String name : HeapFiles.LOGS) {
                if (!names.contains(name)) {
                    losses.accept("The last commits may be lost: the file '" + name + "' is missing.");
                }
                copy(names.contains(name) ? source : null, target, name, names.contains(name) ? source.size(name) : 0);
            }
            try (HeaderFile file = HeaderFile.open(target, header.segmentShift())) {
                Recovery.run(new HeapFiles(target, file), losses);
            }
        }
        return headerOf(target).segmentCount();
    }

    /** Tells whether a directory has a header or a segment. */
    public static boolean holdsAnyPart(Set<String> names) {
        return names.contains(HeaderFile.NAME) || names.stream().anyMatch(SegmentFiles::isSegment);
    }

    private static Header headerOf(Storage source) throws IOException {
        try (HeaderFile file = HeaderFile.open(source, Tuning.DEFAULT.segmentShift())) {
            return file.current();
        }
    }

    private static Header guessHeader(Storage source, Set<String> names) throws IOException {
        long size = 2L * Page.SIZE;
        long lastSize = 0;
        int count = 0;
        for (String name : names) {
            if (SegmentFiles.isSegment(name)) {
                size = Math.max(size, source.size(name));
                if (SegmentFiles.numberOf(name) >= count) {
                    count = SegmentFiles.numberOf(name) + 1;
                    lastSize = source.size(name);
                }
            }
        }
        int shift = Long.SIZE - Long.numberOfLeadingZeros(size - 1);
        return Header.atRest(shift, count, count == 0 ? 0 : Page.number((1L << shift) - Math.max(Page.SIZE, lastSize)));
    }

    /** Copies the start of a file durably, with zeros for what the source, or a null one, lacks. */
    private static void copy(@Nullable Storage source, Storage target, String name, long length) throws IOException {
        try (StorageFile to = target.open(name)) {
            if (source != null) {
                try (StorageFile from = source.open(name)) {
                    byte[] block = new byte[BLOCK];
                    long end = Math.min(length, from.size());
                    for (long position = 0; position < end; position += BLOCK) {
                        int part = (int) Math.min(BLOCK, end - position);
                        from.read(position, block, 0, part);
                        to.write(position, block, 0, part);
                    }
                }
            }
            to.reserve(length);
            to.flush();
        }
    }
}
