package org.pjo.store.internal.row;

import org.jspecify.annotations.Nullable;

/** Reads many slots of a row, fastest in ascending order. One thread may reuse it for any number of rows. */
public final class RowReader {
    private DBPersistable row;
    private int slot;
    private int offset;

    public RowReader(DBPersistable row) {
        this.row = row;
    }

    /** Moves to another row. */
    public RowReader reset(DBPersistable next) {
        row = next;
        slot = 0;
        offset = 0;
        return this;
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
        return row.longAt(wanted, seek(wanted));
    }

    public @Nullable String getString(int wanted) {
        return row.stringAt(wanted, seek(wanted));
    }

    int seek(int wanted) {
        if (wanted == slot + 1 && offset < row.bytes().length) {
            offset = Tag.skip(row.bytes(), offset);
        } else if (wanted != slot) {
            offset = wanted > slot ? row.skip(offset, wanted - slot) : row.offsetOf(wanted);
        }
        slot = wanted;
        return offset;
    }
}
