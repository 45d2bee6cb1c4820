package org.pjo.heap.internal.file;

import java.io.IOException;
import java.lang.System.Logger.Level;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.SegmentSource;
import org.pjo.heap.internal.storage.Mapping;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/** The files that hold the pages, one for each segment. None is kept open. */
final class SegmentFiles implements SegmentSource {
    private static final String PREFIX = "segment-";

    private final Storage storage;
    private final int shift;

    SegmentFiles(Storage storage, int shift) {
        this.storage = storage;
        this.shift = shift;
    }

    static boolean isSegment(String name) {
        return name.startsWith(PREFIX)
                && name.length() > PREFIX.length()
                && name.length() < PREFIX.length() + 10
                && name.chars().skip(PREFIX.length()).allMatch(Character::isDigit);
    }

    static int numberOf(String name) {
        return Integer.parseInt(name.substring(PREFIX.length()));
    }

    @Override
    public String location() {
        return storage.location();
    }

    @Override
    public int segmentShift() {
        return shift;
    }

    @Override
    public String describe(int segment) {
        String digits = Integer.toString(segment);
        return PREFIX + "0".repeat(Math.max(0, 6 - digits.length())) + digits;
    }

    @Override
    public Mapping map(int segment) {
        try (StorageFile file = open(segment)) {
            return file.mapPrivate(size());
        } catch (IOException e) {
            throw Faults.refused(storage, "map " + describe(segment), e);
        }
    }

    @Override
    public Mapping create(int segment) {
        try (StorageFile file = reserve(segment)) {
            return file.mapPrivate(size());
        } catch (IOException e) {
            throw Faults.refused(storage, "add " + describe(segment), e);
        }
    }

    @Override
    public void delete(int segment) {
        try {
            storage.delete(describe(segment));
        } catch (IOException e) {
            // No header counts it. Windows refuses while the garbage collector has yet to unmap it.
            System.getLogger("org.pjo.heap").log(Level.DEBUG, "Cannot delete " + describe(segment) + " yet", e);
        }
    }

    int size() {
        return 1 << shift;
    }

    int segmentOf(long address) {
        return (int) (address >>> shift);
    }

    int offsetOf(long address) {
        return (int) address & (size() - 1);
    }

    /** Opens a segment that must be whole. */
    StorageFile open(int segment) throws IOException {
        StorageFile file = storage.open(describe(segment));
        long length = file.size();
        if (length != size()) {
            file.close();
            throw wrongSize(segment, length);
        }
        return file;
    }

    /** Opens a new segment with all its space reserved. */
    StorageFile reserve(int segment) throws IOException {
        // One that was added and never used may be left over, with bytes that a crash tore.
        storage.delete(describe(segment));
        StorageFile file = storage.open(describe(segment));
        try {
            file.reserve(size());
            return file;
        } catch (IOException e) {
            file.close();
            // Hand the space back: the logs need it to bring the heap to rest.
            storage.delete(describe(segment));
            throw e;
        }
    }

    void checkWhole(int count) throws IOException {
        for (int segment = 0; segment < count; segment++) {
            long length = storage.size(describe(segment));
            if (length == Storage.ABSENT) {
                throw new CorruptHeapException(location(), "the file '" + describe(segment) + "' is missing");
            }
            if (length != size()) {
                throw wrongSize(segment, length);
            }
        }
    }

    /** Deletes the segments that no checkpoint has covered. */
    void deleteFrom(int count) throws IOException {
        for (String name : storage.list()) {
            if (isSegment(name) && numberOf(name) >= count) {
                storage.delete(name);
            }
        }
    }

    private CorruptHeapException wrongSize(int segment, long length) {
        return new CorruptHeapException(
                location(), "the file '" + describe(segment) + "' has " + length + " bytes instead of " + size());
    }
}
