package org.pjo.heap.internal.page;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The unit of allocation, checksums and checkpoints. An address is an offset into the segments laid end to end. */
public final class Page {
    public static final int SHIFT = 13;
    public static final int SIZE = 1 << SHIFT;

    /** The checksum fills the first four bytes. On a disk it is current in the file only, not in memory. */
    public static final int CHECKSUM_SIZE = 4;

    private Page() {}

    public static long start(long address) {
        return address & -SIZE;
    }

    public static int offset(long address) {
        return (int) address & (SIZE - 1);
    }

    public static int number(long address) {
        return (int) (address >>> SHIFT);
    }

    public static long address(int number) {
        return (long) number << SHIFT;
    }

    /** Computes a page's checksum. It covers the page's number, so that a page in the wrong place is caught. */
    public static int checksum(ByteBuffer buffer, int base, int number) {
        CRC32C crc = new CRC32C();
        crc.update(buffer.slice(base + CHECKSUM_SIZE, SIZE - CHECKSUM_SIZE));
        return (int) crc.getValue() ^ number;
    }
}
