package org.pjo.heap.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.page.SegmentSource;
import org.pjo.heap.internal.page.WriteObserver;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.heap.internal.storage.Mapping;
import org.pjo.heap.internal.storage.StorageFile;

/**
 * A heap on persistent memory, where a flush is a matter of cache lines and the undo log alone is enough. Old bytes are
 * flushed to the undo file before each change; a commit flushes the changed pages and then empties that file by
 * counting its round up, in one atomic eight-byte store. Every commit is durable, at either level.
 */
final class PersistentMemoryMedium implements Medium, SegmentSource, WriteObserver {
    private static final int FIRST_UNDO_SIZE = 1 << 16;

    private final HeapFiles files;
    private final SegmentFiles segments;
    private final Failure failure;
    private final Pages pages;

    private final long salt;

    private Mapping undo;
    private int undoEnd = UndoFile.FIRST_ENTRY;
    private long round;

    PersistentMemoryMedium(HeapFiles files) throws IOException {
        this.files = files;
        this.segments = files.segments();
        this.failure = new Failure(files.storage());
        // Held until the files close: here every commit overwrites segments.
        Recovery.awaitCopiers(files.storage());
        this.salt = files.startWriting(failure).salt();
        claimSparePages();
        this.undo = mapUndo(FIRST_UNDO_SIZE);
        this.pages = new Pages(this, files.header().current().segmentCount(), anonymousMemory(), null, this);
        nextRound();
    }

    @Override
    public void beforeChange(long address, ByteBuffer buffer, int offset, int length) {
        int size = UndoFile.ENTRY_HEADER + length;
        if (size > undo.buffer().capacity() - undoEnd) {
            growUndo();
        }
        undo.buffer().put(undoEnd + UndoFile.ENTRY_HEADER, buffer, offset, length);
        UndoFile.seal(undo.buffer(), undoEnd, address, length, salt + round);
        undo.flush(undoEnd, size);
        undoEnd += size;
    }

    @Override
    public void afterFlush() {
        Header header = files.header().current();
        if (pages.memory().segmentCount() > header.segmentCount()) {
            // The salt stays, so the transaction can still be undone, which leaves the new segment unused.
            countSegments(pages.memory().segmentCount());
        }
        nextRound();
    }

    /** No checkpoint would note that the last segment's spare pages have come into use, so the header counts them at once. */
    private void claimSparePages() throws IOException {
        Header header = files.header().current();
        if (header.sparePages() > 0) {
            segments.reserveSparePages();
            try (StorageFile file = segments.open(header.segmentCount() - 1)) {
                flushNewFile(file);
            }
            countSegments(header.segmentCount());
        }
    }

    private void countSegments(int count) {
        try {
            files.header().advance(count, 0, 0, salt);
        } catch (IOException e) {
            throw failure.stop(e);
        }
    }

    @Override
    public String location() {
        return segments.location();
    }

    @Override
    public int segmentShift() {
        return segments.segmentShift();
    }

    @Override
    public String describe(int segment) {
        return segments.describe(segment);
    }

    @Override
    public Mapping map(int segment) {
        try (StorageFile file = segments.open(segment)) {
            return file.mapPersistent(0, segments.size());
        } catch (IOException e) {
            throw Faults.refused(files.storage(), "map " + describe(segment), e);
        }
    }

    @Override
    public Mapping create(int segment) {
        try (StorageFile file = segments.reserve(segment)) {
            // Durable before use: a later flush of cache lines does not cover the file's size or its name.
            flushNewFile(file);
        } catch (IOException e) {
            throw Faults.refused(files.storage(), "add " + describe(segment), e);
        }
        return map(segment);
    }

    @Override
    public void delete(int segment) {
        segments.delete(segment);
    }

    @Override
    public Pages pages() {
        return pages;
    }

    @Override
    public AnonymousMemory anonymousMemory() {
        return files.storage().anonymousMemory();
    }

    @Override
    public void checkWritable() {
        failure.check();
    }

    @Override
    public void committed() {}

    @Override
    public void settle(Durability durability) {}

    @Override
    public void checkpoint() {}

    @Override
    public void shrink() {
        failure.check();
        pages.shrink(() -> {
            int needed = (int) PageAllocator.segmentCount(pages.writer());
            if (needed < files.header().current().segmentCount()) {
                countSegments(needed);
            }
            return needed;
        });
    }

    @Override
    public Activity activity() {
        return Activity.of(pages, 0, 0, 0, failure.message());
    }

    @Override
    public void close() {
        int made = pages.memory().segmentCount();
        undo.release();
        pages.withdraw();
        try {
            try {
                if (!failure.happened()) {
                    files.bringToRest();
                }
            } finally {
                files.close(made);
            }
        } catch (IOException e) {
            throw Faults.refused(files.storage(), "close its files", e);
        }
    }

    private void flushNewFile(StorageFile file) {
        try {
            file.flush();
            files.storage().flushNames();
        } catch (IOException e) {
            throw failure.stop(e);
        }
    }

    private void nextRound() {
        undo.buffer().putLong(0, ++round);
        undo.flush(0, UndoFile.FIRST_ENTRY);
        undoEnd = UndoFile.FIRST_ENTRY;
    }

    private void growUndo() {
        int size = undo.buffer().capacity();
        if (size >= 1 << 30) {
            throw new HeapException(
                    "A transaction on persistent memory can overwrite at most 1 GiB. Commit in smaller parts.");
        }
        try {
            Mapping grown = mapUndo(size * 2);
            undo.release();
            undo = grown;
        } catch (IOException e) {
            throw Faults.refused(files.storage(), "extend its undo log", e);
        }
    }

    private Mapping mapUndo(int size) throws IOException {
        try (StorageFile file = files.storage().open(UndoFile.NAME)) {
            file.reserve(size);
            file.flush();
            return file.mapPersistent(0, size);
        }
    }
}
