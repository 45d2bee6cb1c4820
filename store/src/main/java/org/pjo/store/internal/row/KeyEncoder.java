package org.pjo.store.internal.row;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/**
 * Turns values into keys that compare, as unsigned bytes, the way the values do. No encoded value is a prefix of another
 * or starts with 0xFF, so that all keys which start with some values lie below those values followed by 0xFF. One thread
 * may reuse an encoder.
 */
public final class KeyEncoder {
    static final int PRESENT = 1;

    private final Bytes out = new Bytes(32);
    private boolean sawNull;

    /** Returns the key of one integer. */
    public static byte[] of(long value) {
        int length = Bytes.significantBytes(value);
        byte[] key = new byte[1 + length];
        key[0] = (byte) (Tag.ZERO + (value < 0 ? ~length : length));
        for (int i = 1; i <= length; i++) {
            key[i] = (byte) (value >> (8 * (length - i)));
        }
        return key;
    }

    /** Returns the least key above all that start with the same values. */
    public static byte[] above(byte[] prefix) {
        return extend(prefix, 0xFF);
    }

    /** Returns the least key that continues some values with one that is not null. */
    public static byte[] aboveNull(byte[] prefix) {
        return extend(prefix, PRESENT);
    }

    /** Tells whether columns of two definitions give the same keys for the same values. */
    public static boolean compatible(ColumnDefinition one, ColumnDefinition other) {
        return (one.type() == other.type()
                        || (one.type().isInteger() && other.type().isInteger()))
                && one.ignoreCase() == other.ignoreCase();
    }

    /** Returns the key of some of a row's columns. */
    @NotInlined
    public byte[] of(DBPersistable row, Column[] columns) {
        start();
        if (columns.length == 1) {
            byte[] bytes = row.bytes();
            int offset = row.offsetOf(columns[0].slot());
            if (isInteger(bytes, offset)) {
                return Arrays.copyOfRange(bytes, offset, offset + 1 + Tag.integerLength(bytes[offset]));
            }
        }
        add(row, columns);
        return out.take();
    }

    /** Returns the key of a row's entry in a secondary index: that of some of its columns, and then its own. */
    @NotInlined
    public byte[] ofEntry(DBPersistable row, Column[] columns, byte[] rowKey) {
        start();
        add(row, columns);
        out.add(rowKey, 0, rowKey.length);
        return out.take();
    }

    /** Tells whether the last key has a null in it. */
    public boolean sawNull() {
        return sawNull;
    }

    /** Returns the key of values for an index's leading columns. */
    @NotInlined
    public byte[] of(Index index, @Nullable Object[] values) {
        start();
        for (int i = 0; i < values.length; i++) {
            add(index, i, values[i]);
        }
        return out.take();
    }

    /** Returns a key continued with a value for the column at a position of an index. */
    @NotInlined
    public byte[] extend(byte[] prefix, Index index, int position, Object value) {
        start();
        out.add(prefix, 0, prefix.length);
        add(index, position, value);
        return out.take();
    }

    private void start() {
        out.size = 0;
        sawNull = false;
    }

    private void add(Index index, int position, @Nullable Object value) {
        ColumnDefinition column = index.keyColumns()[position].definition();
        ColumnType type = column.type();
        if (value instanceof Long number && type.isInteger()) {
            out.addInteger(number);
            return;
        }
        if (value != null && !type.valueClass().isInstance(value)) {
            boolean countable = type.isInteger() || type == ColumnType.DATE || type == ColumnType.TIME;
            if (!ColumnValues.isIntegral(value) || !countable) {
                throw ColumnValues.wrongType(
                        index.table().name(), column, value.getClass().getName());
            }
        }
        add(column, value);
    }

    private void add(DBPersistable row, Column[] columns) {
        for (Column column : columns) {
            add(row, column);
        }
    }

    @NotInlined
    private void add(DBPersistable row, Column column) {
        byte[] bytes = row.bytes();
        int offset = row.offsetOf(column.slot());
        int tag = offset < bytes.length ? bytes[offset] : Tag.NULL;
        if (isInteger(bytes, offset)) {
            out.addInteger(Bytes.integer(bytes, offset));
        } else if (tag == Tag.NULL && offset < bytes.length) {
            addNull();
        } else if (tag < 0 && !column.definition().ignoreCase()) {
            out.add(PRESENT);
            for (int i = 1; i <= (tag & 0x7F); i++) {
                addCharacter(bytes[offset + i] & 0xFF);
            }
            out.add(0);
        } else {
            add(column.definition(), row.valueAt(column.slot(), offset));
        }
    }

    private void add(ColumnDefinition column, @Nullable Object value) {
        if (value == null) {
            addNull();
        } else if (ColumnValues.isIntegral(value) || value instanceof LocalDate || value instanceof LocalTime) {
            out.addInteger(ColumnValues.toLong(value));
        } else if (value instanceof String text) {
            addText(text, column.ignoreCase());
        } else if (value instanceof BigDecimal number) {
            addDecimal(number);
        } else {
            out.add(PRESENT);
            addOther(value);
        }
    }

    private static boolean isInteger(byte[] row, int offset) {
        return offset < row.length && row[offset] >= Tag.FIRST_INTEGER && row[offset] <= Tag.LAST_INTEGER;
    }

    private void addNull() {
        out.add(Tag.NULL);
        sawNull = true;
    }

    private void addOther(Object value) {
        if (value instanceof Boolean flag) {
            out.add(flag ? 1 : 0);
        } else if (value instanceof Number number) {
            // Adding zero makes the two zeros one key.
            long bits = Double.doubleToLongBits(number.doubleValue() + 0.0);
            out.addBig(bits < 0 ? ~bits : bits | Long.MIN_VALUE, 8);
        } else if (value instanceof UUID id) {
            out.addBig(id.getMostSignificantBits(), 8);
            out.addBig(id.getLeastSignificantBits(), 8);
        } else if (value instanceof byte[] bytes) {
            for (byte part : bytes) {
                out.add(part);
                if (part == 0) {
                    out.add(1);
                }
            }
            out.addBig(0, 2);
        } else if (value instanceof OffsetTime time) {
            out.addInteger(time.toLocalTime().toNanoOfDay()
                    - TimeUnit.SECONDS.toNanos(time.getOffset().getTotalSeconds()));
        } else {
            OffsetDateTime moment =
                    value instanceof LocalDateTime local ? local.atOffset(ZoneOffset.UTC) : (OffsetDateTime) value;
            out.addInteger(moment.toEpochSecond());
            out.addInteger(moment.getNano());
        }
    }

    private void addText(String text, boolean ignoreCase) {
        out.add(PRESENT);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            addCharacter(ignoreCase ? Character.toLowerCase(Character.toUpperCase(c)) : c);
        }
        out.add(0);
    }

    /** Adds one UTF-16 unit, counted from one so that zero can end the text. */
    private void addCharacter(int unit) {
        int value = unit + 1;
        if (value < 0x80) {
            out.add(value);
        } else if (value < 0x4000) {
            out.addBig(0x8000 | value, 2);
        } else {
            out.addBig(0xC00000 | value, 3);
        }
    }

    /** Adds the sign, the magnitude's exponent and its digits, all but the sign inverted if it is negative. */
    private void addDecimal(BigDecimal number) {
        out.add(PRESENT + 1 + number.signum());
        if (number.signum() == 0) {
            return;
        }
        int start = out.size;
        String digits = number.unscaledValue().abs().toString();
        out.addInteger((long) digits.length() - number.scale());
        int end = digits.length();
        while (digits.charAt(end - 1) == '0') {
            end--;
        }
        for (int i = 0; i < end; i++) {
            out.add(digits.charAt(i));
        }
        out.add(0);
        for (int i = start; number.signum() < 0 && i < out.size; i++) {
            out.array[i] = (byte) ~out.array[i];
        }
    }

    @NotInlined
    private static byte[] extend(byte[] prefix, int last) {
        byte[] key = Arrays.copyOf(prefix, prefix.length + 1);
        key[prefix.length] = (byte) last;
        return key;
    }
}
