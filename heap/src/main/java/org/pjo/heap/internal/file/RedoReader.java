package org.pjo.heap.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.zip.CRC32C;
import org.pjo.heap.internal.page.Redo;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/** Reads the frames that follow a checkpoint, up to the first that is missing or torn. */
final class RedoReader {
    private final Storage storage;
    private final Header header;
    private final ByteBuffer window = ByteBuffer.allocate(4 * Redo.CAPACITY).order(ByteOrder.LITTLE_ENDIAN);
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
        Set<String> names = storage.list();
        for (int i = 0; i < 2; i++) {
            String name = RedoLog.NAMES.get(header.firstLog() ^ i);
            if (names.contains(name)) {
                try (StorageFile file = storage.open(name)) {
                    readFile(file, sink);
                }
            }
        }
    }

    private void readFile(StorageFile file, Redo.Sink sink) throws IOException {
        windowStart = 0;
        windowLength = 0;
        long size = file.size();
        byte[] frame = new byte[Redo.CAPACITY];
        CRC32C crc = new CRC32C();
        for (long position = 0; position + Redo.PREFIX <= size; ) {
            int at = show(file, size, position, Redo.PREFIX);
            int flagged = window.getInt(at + 4);
            int length = flagged & (RedoLog.LAST - 1);
            if (window.getLong(at + 8) != next
                    || length < Redo.PREFIX
                    || length > Math.min(Redo.CAPACITY, size - position)) {
                return;
            }
            at = show(file, size, position, length);
            crc.reset();
            crc.update(window.array(), at + 4, length - 4);
            if (window.getInt(at) != (int) crc.getValue()) {
                return;
            }
            window.get(at, frame, 0, length);
            sink.append(frame, length, (flagged & RedoLog.FIRST) != 0, (flagged & RedoLog.LAST) != 0);
            position += length;
            next++;
        }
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
