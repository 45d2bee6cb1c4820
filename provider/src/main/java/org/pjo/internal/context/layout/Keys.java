package org.pjo.internal.context.layout;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Keys: store values in a form whose {@code equals} is the store's own. One column gives its value and several give a
 * {@link Composite}. No application object is ever part of a key.
 */
public final class Keys {
    private Keys() {}

    private record Composite(List<Object> parts) {}

    /** Returns the key of one store value. */
    public static Object of(Object value) {
        if (value instanceof Long || value instanceof String) {
            return value;
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros();
        }
        if (value instanceof OffsetDateTime moment) {
            return moment.withOffsetSameInstant(ZoneOffset.UTC);
        }
        return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes.clone()) : value;
    }

    /** Returns the key of store values, or null if any of them is null. */
    public static @Nullable Object ofAll(@Nullable Object[] values) {
        Object[] parts = new Object[values.length];
        for (int i = 0; i < parts.length; i++) {
            Object value = values[i];
            if (value == null) {
                return null;
            }
            parts[i] = of(value);
        }
        return parts.length == 1 ? parts[0] : new Composite(Arrays.asList(parts));
    }

    /** Returns the key in some slots of a row, or null if any of them is null. */
    public static @Nullable Object in(DBPersistable row, int[] slots) {
        if (slots.length == 1) {
            Object value = row.get(slots[0]);
            return value == null ? null : of(value);
        }
        @Nullable Object[] values = new Object[slots.length];
        for (int i = 0; i < slots.length; i++) {
            values[i] = row.get(slots[i]);
        }
        return ofAll(values);
    }

    /** Like {@link #in(DBPersistable, int[])}, for one integer column. */
    static @Nullable Object integerIn(DBPersistable row, int slot) {
        long value = row.getLong(slot);
        return value == 0 && row.isNull(slot) ? null : (Object) value;
    }

    /** Tells whether some columns are a single integer. */
    static boolean isOneInteger(List<MappedColumn> columns) {
        return columns.size() == 1 && columns.get(0).stored().type().isInteger();
    }

    /** Returns the store value at one position of a key. */
    @SuppressWarnings("ByteBufferBackingArray") // A key wraps a whole array.
    public static Object part(Object key, int position) {
        Object part = key instanceof Composite composite ? composite.parts().get(position) : key;
        return part instanceof ByteBuffer bytes ? bytes.array() : part;
    }

    /** Returns the store values of a key. */
    public static @Nullable Object[] values(Object key) {
        @Nullable
        Object[] values = new Object
                [key instanceof Composite composite ? composite.parts().size() : 1];
        for (int i = 0; i < values.length; i++) {
            values[i] = part(key, i);
        }
        return values;
    }

    /** Describes a key for a message. */
    public static String describe(Object key) {
        if (key instanceof Composite composite) {
            return composite.parts().toString();
        }
        return key instanceof BigDecimal number ? number.toPlainString() : key.toString();
    }
}
