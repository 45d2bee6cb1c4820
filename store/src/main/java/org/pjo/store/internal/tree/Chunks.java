package org.pjo.store.internal.tree;

import java.nio.ByteBuffer;

/** A value too long for a cell is cut into chunks of one size, each under the value's key and its own number. */
final class Chunks {
    private Chunks() {}

    static boolean areNeeded(byte[] key, byte[] value) {
        return value.length > Node.MAX_ENTRY - key.length;
    }

    static int sizeFor(byte[] key) {
        return Node.MAX_ENTRY - key.length - Integer.BYTES;
    }

    static int countFor(byte[] key, int length) {
        return (int) ((length + (long) sizeFor(key) - 1) / sizeFor(key));
    }

    static byte[] key(byte[] key, int number) {
        return ByteBuffer.allocate(key.length + Integer.BYTES)
                .put(key)
                .putInt(number)
                .array();
    }

    /** Returns what stands in the value's own cell. */
    static byte[] stub(int length) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(length).array();
    }

    static int lengthOf(byte[] stub) {
        return ByteBuffer.wrap(stub).getInt();
    }
}
