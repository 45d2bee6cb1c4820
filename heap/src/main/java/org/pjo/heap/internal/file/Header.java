package org.pjo.heap.internal.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.page.Page;

/**
 * Names the last complete checkpoint. The file holds it twice, and one copy is durable before the other is touched, so a
 * torn write or one damaged byte leaves a good copy.
 *
 * @param sparePages how many pages at the end of the last segment were never used, and need not be in its file
 * @param firstLog which of the two redo files holds the first commit after the checkpoint, or {@link #AT_REST}
 * @param firstFrame that commit's frame number, which is random whenever writing starts, so that no older frame can follow
 * @param aheadSegments how many of the first segments the next checkpoint has already written
 * @param aheadFrame the first frame that those lack
 */
public record Header(
        long generation,
        int segmentShift,
        int segmentCount,
        int sparePages,
        int firstLog,
        long firstFrame,
        int aheadSegments,
        long aheadFrame) {
    /** The version of the file format. */
    public static final int FORMAT = 1;

    /** Stands for no log: the segments hold every commit. */
    static final int AT_REST = -1;

    static final int SIZE = 60;

    /** The first page of a segment has bits for no more pages than this allows. */
    private static final int LARGEST_SEGMENT_SHIFT = 27;

    private static final long MAGIC = ByteBuffer.wrap("PJOHEAP\n".getBytes(StandardCharsets.US_ASCII))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getLong();

    static Header atRest(int segmentShift, int segmentCount, int sparePages) {
        return new Header(0, segmentShift, segmentCount, sparePages, AT_REST, 0, 0, 0);
    }

    boolean isAtRest() {
        return firstLog == AT_REST;
    }

    /** Returns how much of the last segment must be in its file. */
    long lastLength() {
        return (1L << segmentShift) - Page.address(sparePages);
    }

    /** Returns what an undo entry's checksum includes, so that entries count only for the state that they restore. */
    long salt() {
        return firstFrame + aheadSegments * 0x9E3779B97F4A7C15L;
    }

    byte[] encode() {
        ByteBuffer bytes = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putLong(MAGIC)
                .putInt(FORMAT)
                .putInt(segmentShift)
                .putLong(generation)
                .putLong(firstFrame);
        bytes.putInt(segmentCount).putInt(firstLog).putChar((char) Page.SHIFT).putChar((char) sparePages);
        bytes.putInt(aheadSegments).putLong(aheadFrame);
        return bytes.putInt(checksum(bytes.array())).array();
    }

    static boolean hasMagic(byte[] copy) {
        return ByteBuffer.wrap(copy).order(ByteOrder.LITTLE_ENDIAN).getLong() == MAGIC;
    }

    /** Returns null for a damaged copy. Every format keeps the magic, the version and the checksum in these places. */
    static @Nullable Header decode(byte[] copy, String location) {
        ByteBuffer bytes = ByteBuffer.wrap(copy).order(ByteOrder.LITTLE_ENDIAN);
        if (!hasMagic(copy) || bytes.getInt(SIZE - 4) != checksum(copy)) {
            return null;
        }
        if (bytes.getInt(8) != FORMAT) {
            throw new HeapException("Cannot open the heap at " + location + ": it has format " + bytes.getInt(8)
                    + ", and this release reads format " + FORMAT + ". Use a later release of PJO.");
        }
        Header header = new Header(
                bytes.getLong(16),
                bytes.getInt(12),
                bytes.getInt(32),
                bytes.getChar(42),
                bytes.getInt(36),
                bytes.getLong(24),
                bytes.getInt(44),
                bytes.getLong(48));
        return bytes.getChar(40) == Page.SHIFT && header.makesSense() ? header : null;
    }

    private boolean makesSense() {
        return segmentShift > Page.SHIFT
                && segmentShift <= LARGEST_SEGMENT_SHIFT
                && lastLength() > 0
                && aheadSegments >= 0
                && segmentCount >= aheadSegments
                && firstLog >= AT_REST
                && firstLog <= 1;
    }

    private static int checksum(byte[] copy) {
        CRC32C crc = new CRC32C();
        crc.update(copy, 0, SIZE - 4);
        return (int) crc.getValue();
    }
}
