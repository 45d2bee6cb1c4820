package org.pjo.heap.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.NoSuchFileException;
import java.util.function.LongConsumer;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.SegmentSource;
import org.pjo.heap.internal.storage.Mapping;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/**
 * The files that hold the pages, one for each segment. None is kept open. The last one of a closed heap ends with the last page
 * that was ever used, and gets its whole length back when the first page after that is needed.
 */
final class SegmentFiles implements SegmentSource {
    private static final String PREFIX = "segment-";

    private final Storage storage;
    private final int shift;

    /** The segment that was the last at opening, and how much of it was in its file for certain. */
    private final int last;

    private final long lastLength;
    private volatile boolean mayBeShort;

    SegmentFiles(Storage storage, Header header) {
        this.storage = storage;
        this.shift = header.segmentShift();
        this.last = header.segmentCount() - 1;
        this.lastLength = header.lastLength();
        this.mayBeShort = header.sparePages() > 0;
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
        try {
            return storage.mapExisting(describe(segment), size(), lengthCheck(segment));
        } catch (NoSuchFileException e) {
            throw missing(segment);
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
    public void reserveSparePages() {
        if (mayBeShort) {
            fillLast();
        }
    }

    /** Cuts a segment down to a length, unless the files are being copied. */
    void trim(int segment, long length) {
        try (Closeable exclusion = storage.excludeCopiers()) {
            if (exclusion != null && storage.size(describe(segment)) > length) {
                try (StorageFile file = storage.open(describe(segment))) {
                    file.truncate(length);
                }
            }
        } catch (IOException e) {
            // The heap is as good with the longer file.
            System.getLogger("org.pjo.heap").log(Level.DEBUG, "Cannot shorten " + describe(segment), e);
        }
    }

    @Override
    public synchronized void delete(int segment) {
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

    /** Returns how much of a segment must be in its file. */
    long leastLength(int segment) {
        return segment == last && mayBeShort ? lastLength : size();
    }

    /** Opens a segment that must have all its pages. */
    StorageFile open(int segment) throws IOException {
        LongConsumer check = lengthCheck(segment);
        StorageFile file = storage.open(describe(segment));
        try {
            check.accept(file.size());
            return file;
        } catch (IOException | CorruptHeapException e) {
            file.close();
            throw e;
        }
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

    void checkWhole() throws IOException {
        for (int segment = 0; segment <= last; segment++) {
            long length = storage.size(describe(segment));
            if (length == Storage.ABSENT) {
                throw missing(segment);
            }
            lengthCheck(segment).accept(length);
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

    /**
     * Writes zeros whatever the file's length, since mapping it makes it longer with no space reserved. They need no flush: a
     * checkpoint whose header needs more of this file has changed a page in it, and so flushes it.
     */
    private synchronized void fillLast() {
        try {
            if (storage.has(describe(last))) {
                try (StorageFile file = open(last)) {
                    int missing = (int) (size() - lastLength);
                    byte[] zeros = new byte[Math.min(missing, 1 << 16)];
                    for (int done = 0; done < missing; done += zeros.length) {
                        file.write(lastLength + done, zeros, 0, Math.min(zeros.length, missing - done));
                    }
                }
            }
            mayBeShort = false;
        } catch (IOException e) {
            throw Faults.refused(storage, "extend " + describe(last), e);
        }
    }

    /** Returns what refuses a wrong length. Take it before measuring the file, since the writer may be lengthening it. */
    private LongConsumer lengthCheck(int segment) {
        long least = leastLength(segment);
        return length -> {
            if (length < least || length > size()) {
                throw wrongSize(segment, length);
            }
        };
    }

    private CorruptHeapException missing(int segment) {
        return new CorruptHeapException(location(), "the file '" + describe(segment) + "' is missing");
    }

    private CorruptHeapException wrongSize(int segment, long length) {
        return new CorruptHeapException(
                location(),
                "the file '" + describe(segment) + "' has " + length + " bytes instead of " + leastLength(segment));
    }
}
