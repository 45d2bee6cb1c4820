package org.pjo.heap.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Redo;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/** Reads the frames that follow a checkpoint, up to the first that is missing or torn. */
final class RedoReader {
    /** More frames than a log can hold, and too few for random bytes to pass as a frame's number. */
    private static final long NEAR = 1L << 32;

    private final Storage storage;
    private final Header header;
    private final ByteBuffer window = ByteBuffer.allocate(4 * Redo.CAPACITY).order(ByteOrder.LITTLE_ENDIAN);
    private final byte[] frame = new byte[Redo.CAPACITY];
    private final long[] ends = new long[2];
    private long windowStart;
    private int windowLength;
    private long next;

    RedoReader(Storage storage, Header header) {
        this.storage = storage;
        this.header = header;
    }

    /** Hands each frame to a sink, in order. */
    void readInto(Redo.Sink sink) throws IOException {
        next = header.firstFrame();
        for (int i = 0; i < 2; i++) {
            int log = header.firstLog() ^ i;
            try (StorageFile file = open(log)) {
                long size = file.size();
                for (int flagged = wholeFrame(file, size, 0, next);
                        flagged != 0;
                        flagged = wholeFrame(file, size, ends[log], next)) {
                    int length = lengthOf(flagged);
                    window.get(show(file, size, ends[log], length), frame, 0, length);
                    sink.append(frame, length, (flagged & RedoLog.FIRST) != 0, (flagged & RedoLog.LAST) != 0);
                    ends[log] += length;
                    next++;
                }
            }
        }
    }

    /** Returns how many bytes of a file were read as frames. */
    long length(int log) {
        return ends[log];
    }

    /** Throws if reading stopped at a frame that a later one, or the header, knows to have been durable. */
    void checkNothingFollows() throws IOException {
        if (next < header.aheadFrame()
                || ((hasSettledFrame(0) || hasSettledFrame(1)) && !hasNextFrame(0) && !hasNextFrame(1))) {
            throw new CorruptHeapException(
                    storage.location(), "a commit in the middle of its redo log fails its checksum");
        }
    }

    private boolean hasSettledFrame(int log) throws IOException {
        try (StorageFile file = open(log)) {
            long size = file.size();
            for (long position = ends[log]; position + Redo.PREFIX <= size; position++) {
                long number = window.getLong(show(file, size, position, Redo.PREFIX) + 8);
                if (number > next
                        && number - next < NEAR
                        && (wholeFrame(file, size, position, number) & RedoLog.SETTLED) != 0) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Tells whether the missing frame is there after all, as it is when another process was still writing it. */
    private boolean hasNextFrame(int log) throws IOException {
        try (StorageFile file = open(log)) {
            return wholeFrame(file, file.size(), ends[log], next) != 0;
        }
    }

    private StorageFile open(int log) throws IOException {
        windowStart = 0;
        windowLength = 0;
        return storage.open(RedoLog.NAMES.get(log));
    }

    /** Returns the length and flags of the frame at a position, or 0 unless it is whole and has a number. */
    private int wholeFrame(StorageFile file, long size, long position, long number) throws IOException {
        if (position + Redo.PREFIX > size) {
            return 0;
        }
        int at = show(file, size, position, Redo.PREFIX);
        int flagged = window.getInt(at + 4);
        int length = lengthOf(flagged);
        if (window.getLong(at + 8) != number
                || length < Redo.PREFIX
                || length > Math.min(Redo.CAPACITY, size - position)) {
            return 0;
        }
        at = show(file, size, position, length);
        CRC32C crc = new CRC32C();
        crc.update(window.array(), at + 4, length - 4);
        return window.getInt(at) == (int) crc.getValue() ? flagged : 0;
    }

    private static int lengthOf(int flagged) {
        return flagged & (RedoLog.SETTLED - 1);
    }

    private int show(StorageFile file, long size, long position, int length) throws IOException {
        if (position + length > windowStart + windowLength) {
            windowStart = position;
            windowLength = (int) Math.min(window.capacity(), size - position);
            file.read(position, window.array(), 0, windowLength);
        }
        return (int) (position - windowStart);
    }
}
