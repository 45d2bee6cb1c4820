package org.pjo.store.internal.word;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pjo.heap.internal.jit.NotInlined;

/**
 * Reads, copies and compares short runs of bytes as little-endian words of eight. The JDK's routines branch on each bit of a
 * length, which the processor mispredicts when lengths vary. Here the last word overlaps the one before instead.
 */
public final class Words {

    public static final int SIZE = Long.BYTES;

    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    public static long get(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    public static void put(byte[] bytes, int at, long word) {
        LONG.set(bytes, at, word);
    }

    /** Reads a word that may pass the end of an array of at least {@link #SIZE} bytes. What lies beyond has no meaning. */
    public static long getClipped(byte[] bytes, int at) {
        int from = Math.min(at, bytes.length - SIZE);
        return get(bytes, from) >>> (Byte.SIZE * (at - from));
    }

    /** Copies from a little-endian buffer. */
    @NotInlined
    public static void copy(ByteBuffer source, int from, byte[] target, int at, int length) {
        if (length > 3 * SIZE) {
            source.get(from, target, at, length);
        } else if (length >= SIZE) {
            int last = length - SIZE;
            int middle = last >>> 1;
            put(target, at, source.getLong(from));
            put(target, at + middle, source.getLong(from + middle));
            put(target, at + last, source.getLong(from + last));
        } else {
            for (int i = 0; i < length; i++) {
                target[at + i] = source.get(from + i);
            }
        }
    }

    /** Tells whether a little-endian buffer has the bytes that an array has from an index on. */
    @NotInlined
    public static boolean equal(ByteBuffer one, int from, byte[] other, int at) {
        int last = other.length - at - SIZE;
        long difference = 0;
        if (last < 0) {
            for (int i = 0; i < last + SIZE; i++) {
                difference |= one.get(from + i) ^ other[at + i];
            }
            return difference == 0;
        }
        for (int i = 0; i < last; i += SIZE) {
            difference |= one.getLong(from + i) ^ get(other, at + i);
        }
        return difference == 0 && one.getLong(from + last) == get(other, at + last);
    }

    /** Tells whether an array has all bytes of another from an index on. */
    @NotInlined
    public static boolean contains(byte[] bytes, int at, byte[] part) {
        int last = part.length - SIZE;
        if (at + part.length > bytes.length) {
            return false;
        }
        for (int i = 0; last < 0 && i < part.length; i++) {
            if (bytes[at + i] != part[i]) {
                return false;
            }
        }
        for (int i = 0; i < last; i += SIZE) {
            if (get(bytes, at + i) != get(part, i)) {
                return false;
            }
        }
        return last < 0 || get(bytes, at + last) == get(part, last);
    }

    /** Returns the length up to which two arrays of one length differ, or 0 if they are equal. */
    public static int endOfDifference(byte[] one, byte[] other) {
        int end = one.length;
        for (; end >= SIZE; end -= SIZE) {
            long difference = get(one, end - SIZE) ^ get(other, end - SIZE);
            if (difference != 0) {
                return end - Long.numberOfLeadingZeros(difference) / Byte.SIZE;
            }
        }
        while (end > 0 && one[end - 1] == other[end - 1]) {
            end--;
        }
        return end;
    }
}
