package org.pjo.store.internal.row;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.word.Words;

/**
 * One row as the heap stores it: an entity's fields without the provider's control fields. It is immutable, and stays
 * readable after its view and its store are closed.
 *
 * <p>Each accessor walks to its slot, from the nearest of the first slots that one has reached before. To read many slots use a {@link RowReader}.
 */
public final class DBPersistable {
    private final Table table;
    private final byte[] bytes;

    /** Where slots 1 to 8 start, a byte each, as far as is known. Threads may race, since each byte is right or zero. */
    private long starts;

    /** Wraps stored bytes, which nobody may change afterwards. */
    public DBPersistable(Table table, byte[] bytes) {
        this.table = table;
        this.bytes = bytes;
    }

    public Table table() {
        return table;
    }

    /** Returns the stored form. Callers must not change it. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns a value as its column type's {@code valueClass()}. */
    public @Nullable Object get(int slot) {
        return valueAt(slot, offsetOf(slot));
    }

    public boolean isNull(int slot) {
        return isNullAt(slot, offsetOf(slot));
    }

    /** Returns an integer, an epoch day or a nanosecond of the day; 0 for null. */
    public long getLong(int slot) {
        return longAt(slot, offsetOf(slot));
    }

    /** Returns a decimal's digits if it has this scale and they fit a long, and otherwise {@link Long#MIN_VALUE}. */
    public long getUnscaled(int slot, int scale) {
        int offset = offsetOf(slot);
        int length = offset < bytes.length ? bytes[offset] - Tag.SMALL_DECIMAL : -1;
        return length >= 0 && length <= Long.BYTES && bytes[offset + 1] == scale
                ? Bytes.little(bytes, offset + 2, length)
                : Long.MIN_VALUE;
    }

    /** Returns the epoch day of a date or a timestamp without a zone, or {@link Long#MIN_VALUE} if the row holds none. */
    public long getEpochDay(int slot) {
        int offset = offsetOf(slot);
        if (offset >= bytes.length || bytes[offset] == Tag.NULL) {
            return Long.MIN_VALUE;
        }
        return bytes[offset] == Tag.TIMESTAMP
                ? Math.floorDiv(Bytes.little(bytes, offset + 1, Long.BYTES), TimeUnit.DAYS.toSeconds(1))
                : ValueDecoder.integer(bytes, offset);
    }

    public @Nullable String getString(int slot) {
        return stringAt(slot, offsetOf(slot));
    }

    /** Tells whether a text starts with a prefix, mostly without making a string; false for null. */
    @NotInlined
    public boolean startsWith(int slot, String prefix) {
        int offset = offsetOf(slot);
        if (offset >= bytes.length || bytes[offset] >= 0) {
            String text = stringAt(slot, offset);
            return text != null && text.startsWith(prefix);
        }
        if (prefix.length() > (bytes[offset] & 0x7F)) {
            return false;
        }
        for (int i = 0; i < prefix.length(); i++) {
            if (prefix.charAt(i) != (bytes[offset + 1 + i] & 0xFF)) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether a slot holds the bytes that {@link ColumnValues#encode} gave. A row older than the column does not. */
    public boolean holds(int slot, byte[] encoded) {
        return Words.contains(bytes, offsetOf(slot), encoded);
    }

    /** Tells whether another row of the table holds the same bytes. */
    public boolean sameValues(DBPersistable other) {
        return Arrays.equals(bytes, other.bytes);
    }

    /** Tells whether another row of the table holds the same bytes in the marked slots. A row older than one does not. */
    @NotInlined
    public boolean sameValues(DBPersistable other, boolean[] slots) {
        byte[] mine = bytes;
        byte[] theirs = other.bytes;
        int at = 0;
        int otherAt = 0;
        for (boolean marked : slots) {
            if (at >= mine.length || otherAt >= theirs.length) {
                return false;
            }
            int end = Tag.skip(mine, at);
            if (!marked) {
                at = end;
                otherAt = Tag.skip(theirs, otherAt);
            }
            // A value's length comes first, so the other does not end before the two differ.
            while (at < end) {
                if (mine[at++] != theirs[otherAt++]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Tells whether another row of the table holds the same value in one slot. */
    public boolean sameValue(DBPersistable other, int slot) {
        int mine = offsetOf(slot);
        int theirs = other.offsetOf(slot);
        if (mine >= bytes.length || theirs >= other.bytes.length) {
            return Objects.deepEquals(get(slot), other.get(slot));
        }
        int length = Tag.skip(bytes, mine) - mine;
        return bytes[mine] == other.bytes[theirs]
                && Arrays.equals(bytes, mine, mine + length, other.bytes, theirs, Tag.skip(other.bytes, theirs));
    }

    /** Returns where a slot starts, or the row's length if the row was written before the column was added. */
    int offsetOf(int slot) {
        int known = slot > 0 && slot <= Long.BYTES ? (int) (starts >>> (Byte.SIZE * (slot - 1))) & 0xFF : 0;
        return known != 0 || slot == 0 ? known : walkTo(slot);
    }

    @NotInlined
    private int walkTo(int slot) {
        byte[] row = bytes;
        long known = starts;
        int at = Math.min(slot, (Long.SIZE + Byte.SIZE - 1 - Long.numberOfLeadingZeros(known)) / Byte.SIZE);
        int offset = at == 0 ? 0 : (int) (known >>> (Byte.SIZE * (at - 1))) & 0xFF;
        for (at = offset == 0 ? 0 : at; at != slot && offset < row.length; at++) {
            offset = Tag.skip(row, offset);
            known |= at < Long.BYTES && offset <= 0xFF ? (long) offset << (Byte.SIZE * at) : 0;
        }
        starts = known;
        return offset;
    }

    int skip(int from, int slots) {
        byte[] row = bytes;
        int offset = from;
        for (int i = 0; i < slots && offset < row.length; i++) {
            offset = Tag.skip(row, offset);
        }
        return offset;
    }

    @Nullable
    @NotInlined
    Object valueAt(int slot, int offset) {
        Column column = table.column(slot);
        return offset < bytes.length ? ValueDecoder.value(bytes, offset, column.type()) : absent(column);
    }

    boolean isNullAt(int slot, int offset) {
        return offset < bytes.length
                ? bytes[offset] == Tag.NULL
                : table.column(slot).absentValue() == null;
    }

    long longAt(int slot, int offset) {
        if (offset < bytes.length) {
            return bytes[offset] == Tag.NULL ? 0 : ValueDecoder.integer(bytes, offset);
        }
        Object value = table.column(slot).absentValue();
        return value == null ? 0 : ColumnValues.toLong(value);
    }

    @Nullable
    String stringAt(int slot, int offset) {
        return offset < bytes.length
                ? ValueDecoder.text(bytes, offset)
                : (String) table.column(slot).absentValue();
    }

    private static @Nullable Object absent(Column column) {
        Object value = column.absentValue();
        return value instanceof byte[] shared ? shared.clone() : value;
    }

    /** Describes some of the row's values for a message, as in {@code id = 7, name = 'Ada'}. */
    public String describe(List<Column> columns) {
        return columns.stream()
                .map(column -> column.name() + " = " + ColumnValues.describe(get(column.slot())))
                .collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return table.name() + " (" + describe(table.columns()) + ")";
    }
}
