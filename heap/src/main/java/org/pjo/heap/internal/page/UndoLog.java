package org.pjo.heap.internal.page;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.heap.internal.storage.Mapping;

/**
 * The old bytes of every change, kept in memory for as long as the writer may roll back or a reader needs them. Each
 * entry links to the previous one for its page, so one page can be taken back without reading the others' entries.
 *
 * <p>An entry is the page's previous stamp (8 bytes), an offset in the page (2), a length (2) and the old bytes.
 */
public final class UndoLog {
    /** The first position, above the stamps that stand for no entry. */
    public static final long START = 4;

    private static final int HEADER = 12;
    private static final int CHUNK_SHIFT = 18;
    private static final int CHUNK = 1 << CHUNK_SHIFT;
    private static final int SPARE_CHUNKS = 16;

    private final AnonymousMemory memory;
    private final Versions versions;
    private final Deque<Mapping> spare = new ArrayDeque<>();

    /** Chunk n is at n modulo the length. */
    private volatile @Nullable Mapping[] ring = new Mapping[4];

    private ByteBuffer current;
    private long firstChunk;
    private long lastChunk;
    private long end = START;

    public UndoLog(AnonymousMemory memory, Versions versions) {
        this.memory = memory;
        this.versions = versions;
        Mapping first = memory.allocate(CHUNK);
        ring[0] = first;
        current = first.buffer();
    }

    long end() {
        return end;
    }

    /** Saves some bytes of a page, and returns the entry's position, a multiple of four. */
    @NotInlined
    long append(long previous, ByteBuffer buffer, int offset, int length) {
        int size = (HEADER + length + 3) & ~3;
        if ((end + size) >>> CHUNK_SHIFT != lastChunk) {
            nextChunk();
        }
        long position = end;
        int at = (int) position & (CHUNK - 1);
        ByteBuffer chunk = current;
        chunk.putLong(at, previous);
        chunk.putInt(at + 8, Page.offset(offset) | length << 16);
        if (length == 8) {
            chunk.putLong(at + HEADER, buffer.getLong(offset));
        } else {
            chunk.put(at + HEADER, buffer, offset, length);
        }
        end = position + size;
        return position;
    }

    /** Takes the bytes of a page, in place or in a copy, from the state at its stamp back to a version. */
    void undo(long stamp, long version, ByteBuffer target, int base) {
        @Nullable Mapping[] chunks = ring;
        for (long position = stamp; position >= version; ) {
            ByteBuffer chunk = chunk(chunks, position);
            int at = (int) position & (CHUNK - 4);
            int range = chunk.getInt(at + 8);
            target.put(base + (range & 0xFFFF), chunk, at + HEADER, range >>> 16);
            long previous = chunk.getLong(at);
            if (previous >= position) {
                throw new IllegalStateException("The undo log was reused under a closed snapshot");
            }
            position = previous;
        }
    }

    /** Frees the log's memory. Nobody may be reading. */
    public void release() {
        for (; firstChunk <= lastChunk; firstChunk++) {
            spare.add(take(firstChunk));
        }
        spare.forEach(Mapping::release);
        spare.clear();
    }

    @NotInlined
    private void nextChunk() {
        long needed = versions.oldest() >>> CHUNK_SHIFT;
        for (; firstChunk < needed; firstChunk++) {
            Mapping chunk = take(firstChunk);
            if (spare.size() < SPARE_CHUNKS) {
                spare.push(chunk);
            } else {
                versions.release(chunk);
            }
        }
        @Nullable Mapping[] chunks = ring;
        if (lastChunk + 1 - firstChunk == chunks.length) {
            @Nullable Mapping[] grown = new Mapping[chunks.length * 2];
            for (long chunk = firstChunk; chunk <= lastChunk; chunk++) {
                grown[(int) chunk & (grown.length - 1)] = chunks[(int) chunk & (chunks.length - 1)];
            }
            chunks = grown;
        }
        Mapping next = spare.isEmpty() ? memory.allocate(CHUNK) : spare.pop();
        chunks[(int) ++lastChunk & (chunks.length - 1)] = next;
        ring = chunks;
        current = next.buffer();
        end = lastChunk << CHUNK_SHIFT;
    }

    private Mapping take(long chunk) {
        @Nullable Mapping[] chunks = ring;
        int slot = (int) chunk & (chunks.length - 1);
        Mapping taken = requireNonNull(chunks[slot]);
        chunks[slot] = null;
        return taken;
    }

    private static ByteBuffer chunk(@Nullable Mapping[] chunks, long position) {
        return requireNonNull(chunks[(int) (position >>> CHUNK_SHIFT) & (chunks.length - 1)])
                .buffer();
    }
}
