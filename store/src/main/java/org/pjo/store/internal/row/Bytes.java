package org.pjo.store.internal.row;

import java.util.Arrays;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.error.StoreException;
import org.pjo.store.internal.word.Words;

/** A growing byte array with little-endian accessors. */
class Bytes {
    /** The longest row, kept clear of the JVM's limit on arrays. */
    static final int LIMIT = 2_000_000_000;

    byte[] array;
    int size;

    Bytes(int capacity) {
        array = new byte[capacity];
    }

    final void reserve(long more) {
        if (size + more > array.length) {
            grow(size + more);
        }
    }

    @NotInlined
    private void grow(long needed) {
        if (needed > LIMIT) {
            throw new StoreException("A row of " + needed + " bytes is longer than the limit of " + LIMIT
                    + ". Split the value over several rows.");
        }
        array = Arrays.copyOf(array, (int) Math.min(LIMIT, Math.max(needed + 256, array.length * 2L)));
    }

    final void add(int value) {
        reserve(1);
        array[size++] = (byte) value;
    }

    final void add(byte[] source, int offset, int length) {
        reserve(length);
        System.arraycopy(source, offset, array, size, length);
        size += length;
    }

    /** Adds the low bytes of a number, lowest first. */
    final void addLittle(long value, int length) {
        reserve(8);
        Words.put(array, size, value);
        size += length;
    }

    /** Adds the low 1 to 8 bytes of a number, highest first. */
    final void addBig(long value, int length) {
        addLittle(Long.reverseBytes(value << (64 - 8 * length)), length);
    }

    /** Adds an integer with its tag. */
    final void addInteger(long value) {
        int length = significantBytes(value);
        reserve(1 + Long.BYTES);
        array[size] = (byte) (Tag.ZERO + (value < 0 ? ~length : length));
        Words.put(array, size + 1, Long.reverseBytes(value << (Long.SIZE - Byte.SIZE * length)));
        size += 1 + length;
    }

    /** Returns a copy of the bytes and starts again, letting go of an array that one large value grew. */
    final byte[] take() {
        byte[] result = Arrays.copyOf(array, size);
        if (array.length > 1 << 16) {
            array = new byte[256];
        }
        size = 0;
        return result;
    }

    static int significantBytes(long value) {
        return (71 - Long.numberOfLeadingZeros(value ^ (value >> 63))) >>> 3;
    }

    /** Reads the integer whose tag is at an offset. */
    static long integer(byte[] source, int offset) {
        int tag = source[offset];
        int length = Tag.integerLength(tag);
        long sign = ((long) tag - Tag.ZERO) >> 63;
        if (source.length >= Words.SIZE && offset + length < source.length) {
            long bytes = Long.reverseBytes(Words.getClipped(source, offset + 1));
            // In two steps, since a shift by 64 would be none.
            int half = Byte.SIZE / 2 * (Long.BYTES - length);
            return ((bytes ^ sign) >>> half >>> half) ^ sign;
        }
        return bytewise(source, offset, length, sign);
    }

    @NotInlined
    private static long bytewise(byte[] source, int offset, int length, long sign) {
        long value = sign;
        for (int i = 1; i <= length; i++) {
            value = (value << 8) | (source[offset + i] & 0xFF);
        }
        return value;
    }

    /** Reads a signed little-endian number of 0 to 8 bytes. */
    static long little(byte[] source, int offset, int length) {
        if (length == 0) {
            return 0;
        } else if (offset + length >= Long.BYTES) {
            return Words.get(source, offset + length - Long.BYTES) >> (Long.SIZE - Byte.SIZE * length);
        } else if (offset + Long.BYTES <= source.length) {
            int unused = Long.SIZE - Byte.SIZE * length;
            return Words.get(source, offset) << unused >> unused;
        }
        long value = source[offset + length - 1];
        for (int i = length - 2; i >= 0; i--) {
            value = (value << 8) | (source[offset + i] & 0xFF);
        }
        return value;
    }
}
