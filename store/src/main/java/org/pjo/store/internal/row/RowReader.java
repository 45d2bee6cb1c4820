package org.pjo.store.internal.row;

import org.jspecify.annotations.Nullable;

/** Reads many slots of a row, fastest in ascending order. */
public final class RowReader {
    private final DBPersistable row;
    private int slot;
    private int offset;

    public RowReader(DBPersistable row) {
        this.row = row;
    }

    public DBPersistable row() {
        return row;
    }

    /** Returns a value as its column type's {@code valueClass()}. */
    public @Nullable Object get(int wanted) {
        return row.valueAt(wanted, seek(wanted));
    }

    public boolean isNull(int wanted) {
        return row.isNullAt(wanted, seek(wanted));
    }

    /** Returns an integer, an epoch day or a nanosecond of the day; 0 for null. */
    public long getLong(int wanted) {
        byte[] bytes = row.bytes();
        int at = seek(wanted);
        if (at >= bytes.length || bytes[at] == Tag.NULL) {
            return row.longAt(wanted, at);
        }
        pass(Tag.integerLength(bytes[at]));
        return ValueDecoder.integer(bytes, at);
    }

    public @Nullable String getString(int wanted) {
        byte[] bytes = row.bytes();
        int at = seek(wanted);
        if (at >= bytes.length || bytes[at] >= 0) {
            return row.stringAt(wanted, at);
        }
        int length = bytes[at] & 0x7F;
        pass(length);
        return ValueDecoder.latin1(bytes, at + 1, length);
    }

    /** Moves past a value whose length has just been found, so that the next slot needs no search. */
    private void pass(int length) {
        slot++;
        offset += 1 + length;
    }

    int seek(int wanted) {
        return wanted == slot ? offset : moveTo(wanted);
    }

    private int moveTo(int wanted) {
        offset = wanted > slot ? row.skip(offset, wanted - slot) : row.offsetOf(wanted);
        slot = wanted;
        return offset;
    }
}
