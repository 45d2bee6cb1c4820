package org.pjo.heap.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/**
 * The durable undo log: old bytes that are safe in this file before their place in a segment is overwritten. On a disk a
 * checkpoint logs whole pages; on persistent memory each change logs its bytes. Recovery runs it backwards.
 *
 * <p>The file starts with a round number. An entry is a checksum (4 bytes), a length (4), an address (8) and the old
 * bytes. The checksum also covers the header's salt and the round, so changing either empties the log in one step.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated in this class.
final class UndoFile {
    static final String NAME = "undo";
    static final int FIRST_ENTRY = 8;
    static final int ENTRY_HEADER = 16;

    private UndoFile() {}

    /** Completes an entry whose old bytes are already in place after its header. */
    static void seal(ByteBuffer entries, int at, long address, int length, long seed) {
        entries.putInt(at + 4, length).putLong(at + 8, address).putInt(at, checksum(entries, at, length, seed));
    }

    /** Puts the old bytes of all whole entries back, durably. Running it again does no harm. */
    static void rollBack(Storage storage, SegmentFiles segments, Header header) throws IOException {

        try (StorageFile undo = storage.open(NAME)) {
            ByteBuffer entry = ByteBuffer.allocate(ENTRY_HEADER + Page.SIZE).order(ByteOrder.LITTLE_ENDIAN);
            Map<Integer, Deque<Long>> newestFirst = findEntries(undo, entry, segments, header);
            if (newestFirst.isEmpty()) {
                return;
            }
            // A killed process may have left the entries unflushed, and the writes below can tear.
            undo.flush();
            for (Map.Entry<Integer, Deque<Long>> group : newestFirst.entrySet()) {
                try (StorageFile segment = segments.open(group.getKey())) {
                    for (long position : group.getValue()) {
                        int length = read(undo, position, entry);
                        segment.write(segments.offsetOf(entry.getLong(8)), entry.array(), ENTRY_HEADER, length);
                    }
                    segment.flush();
                }
            }
        }
    }

    private static Map<Integer, Deque<Long>> findEntries(
            StorageFile undo, ByteBuffer entry, SegmentFiles segments, Header header) throws IOException {
        Map<Integer, Deque<Long>> found = new TreeMap<>();
        if (undo.size() < FIRST_ENTRY) {
            return found;
        }
        undo.read(0, entry.array(), 0, FIRST_ENTRY);
        long seed = header.salt() + entry.getLong(0);
        long position = FIRST_ENTRY;
        for (int length = read(undo, position, entry);
                length > 0 && entry.getInt(0) == checksum(entry, 0, length, seed);
                length = read(undo, position, entry)) {
            found.computeIfAbsent(segments.segmentOf(entry.getLong(8)), segment -> new ArrayDeque<>())
                    .push(position);
            position += ENTRY_HEADER + length;
        }
        return found;
    }

    /** Reads an entry and returns the length of its old bytes, or 0 if there cannot be one. */
    private static int read(StorageFile undo, long position, ByteBuffer entry) throws IOException {
        long rest = undo.size() - position - ENTRY_HEADER;
        if (rest <= 0) {
            return 0;
        }
        undo.read(position, entry.array(), 0, ENTRY_HEADER);
        int length = entry.getInt(4);
        if (length <= 0 || length > Math.min(rest, Page.SIZE)) {
            return 0;
        }
        undo.read(position + ENTRY_HEADER, entry.array(), ENTRY_HEADER, length);
        return length;
    }

    private static int checksum(ByteBuffer entries, int at, int length, long seed) {
        CRC32C crc = new CRC32C();
        crc.update(ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(0, seed));
        crc.update(entries.slice(at + 4, ENTRY_HEADER - 4 + length));
        return (int) crc.getValue();
    }
}
