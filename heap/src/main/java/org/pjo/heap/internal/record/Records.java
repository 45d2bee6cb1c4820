package org.pjo.heap.internal.record;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The layout of a record, which is a header of 8 bytes and its content, padded to four bytes. The header has the content's
 * length (13 bits, the highest), a level (3) and a number (48). Level 0 is an object, whose number is its id and whose
 * content is a count of references (2 bytes), their ids (6 each) and bytes that the collector does not read. The other levels
 * are the nodes of the {@link Table}.
 */
public final class Records {
    public static final int HEADER = 8;
    public static final int ID = 6;

    /** Where an object's references start in its content. */
    public static final int REFERENCES = 2;

    /** The longest content. */
    public static final int MAX_LENGTH = 4072;

    /** The ids from 1 to this are the roots. */
    public static final int ROOTS = 15;

    static final long NUMBER = (1L << 48) - 1;

    private static final long KEY = (1L << 51) - 1;
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle CHAR = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private Records() {}

    /** Counts the references in an object's content. */
    public static int referenceCount(byte[] content) {
        return (char) CHAR.get(content, 0);
    }

    public static long reference(byte[] content, int index) {
        return getId(content, REFERENCES + index * ID);
    }

    /** Returns where the bytes after the references start. */
    public static int payload(byte[] content) {
        return REFERENCES + referenceCount(content) * ID;
    }

    /** Lays an object's content out. */
    public static byte[] content(long[] references, int count, byte[] payload, int length) {
        byte[] content = new byte[REFERENCES + count * ID + length];
        CHAR.set(content, 0, (char) count);
        for (int i = 0; i < count; i++) {
            putId(content, REFERENCES + i * ID, references[i]);
        }
        System.arraycopy(payload, 0, content, content.length - length, length);
        return content;
    }

    static long getId(byte[] bytes, int at) {
        return Integer.toUnsignedLong((int) INT.get(bytes, at)) | ((long) (char) CHAR.get(bytes, at + 4) << 32);
    }

    static void putId(byte[] bytes, int at, long id) {
        INT.set(bytes, at, (int) id);
        CHAR.set(bytes, at + 4, (char) (id >>> 32));
    }

    static long getLong(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    static void putLong(byte[] bytes, int at, long value) {
        LONG.set(bytes, at, value);
    }

    /** Returns what names a record. An object's key is its id. */
    static long key(int level, long number) {
        return ((long) level << 48) | number;
    }

    static long header(long key, int length) {
        return ((long) length << 51) | key;
    }

    static long keyOf(long header) {
        return header & KEY;
    }

    static int levelOf(long key) {
        return (int) (key >>> 48);
    }

    static int lengthOf(long header) {
        return (int) (header >>> 51);
    }

    /** Returns the room that a record takes in its page. */
    static int size(int length) {
        return (HEADER + length + 3) & ~3;
    }
}
