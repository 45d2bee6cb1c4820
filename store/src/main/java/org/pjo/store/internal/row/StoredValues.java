package org.pjo.store.internal.row;

import org.jspecify.annotations.Nullable;

/** Reads the value that starts at an offset of a row's bytes, for callers that walk the row themselves. */
public final class StoredValues {
    private StoredValues() {}

    /** Returns where the next value starts. */
    public static int skip(byte[] row, int offset) {
        return Tag.skip(row, offset);
    }

    public static boolean isNull(byte[] row, int offset) {
        return row[offset] == Tag.NULL;
    }

    /** Returns an integer, an epoch day or a nanosecond of the day; 0 for null. */
    public static long integer(byte[] row, int offset) {
        return row[offset] == Tag.NULL ? 0 : Bytes.integer(row, offset);
    }

    /** Returns the working space that one thread needs for {@link #text}. */
    public static byte[] newRoom() {
        return new byte[ValueDecoder.ROOM];
    }

    public static @Nullable String text(byte[] row, int offset, byte[] room) {
        return ValueDecoder.text(row, offset, room);
    }

    /** Returns the value of a slot as its column type's {@code valueClass()}. */
    public static @Nullable Object value(DBPersistable row, int slot, int offset) {
        return row.valueAt(slot, offset);
    }
}
