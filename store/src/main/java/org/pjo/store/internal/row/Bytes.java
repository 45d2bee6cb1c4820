package org.pjo.store.internal.row;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.pjo.store.internal.error.StoreException;

/** A growing byte array with little-endian accessors. */
class Bytes {
    /** The longest row, kept clear of the JVM's limit on arrays. */
    static final int LIMIT = 2_000_000_000;

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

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
        LONG.set(array, size, value);
        size += length;
    }

    /** Adds the low 1 to 8 bytes of a number, highest first. */
    final void addBig(long value, int length) {
        addLittle(Long.reverseBytes(value << (64 - 8 * length)), length);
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

    /** Reads a signed little-endian number of 0 to 8 bytes. */
    static long little(byte[] source, int offset, int length) {
        if (length == 0) {
            return 0;
        } else if (offset + length >= Long.BYTES) {
            return (long) LONG.get(source, offset + length - Long.BYTES) >> (Long.SIZE - Byte.SIZE * length);
        } else if (offset + Long.BYTES <= source.length) {
            int unused = Long.SIZE - Byte.SIZE * length;
            return (long) LONG.get(source, offset) << unused >> unused;
        }
        long value = source[offset + length - 1];
        for (int i = length - 2; i >= 0; i--) {
            value = (value << 8) | (source[offset + i] & 0xFF);
        }
        return value;
    }
}
