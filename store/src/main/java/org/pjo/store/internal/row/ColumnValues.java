package org.pjo.store.internal.row;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.StoreException;

/** Fits values to their columns: type, length, range and scale. */
public final class ColumnValues {
    private ColumnValues() {}

    /** Returns a value as the column would give it back, or refuses it. */
    public static Object fit(String table, ColumnDefinition column, Object value) {
        ColumnType type = column.type();
        if (type.isInteger() && isIntegral(value)) {
            long number = ((Number) value).longValue();
            checkRange(table, column, number);
            return switch (type) {
                case TINYINT -> (Object) (byte) number;
                case SMALLINT -> (Object) (short) number;
                case INTEGER -> (Object) (int) number;
                default -> (Object) number;
            };
        }
        if (!type.valueClass().isInstance(value)) {
            throw wrongType(table, column, value.getClass().getName());
        }
        if (value instanceof String text) {
            checkLength(table, column, text.length(), "characters");
        } else if (value instanceof byte[] bytes) {
            checkLength(table, column, bytes.length, "bytes");
        }
        return value instanceof BigDecimal number ? fitDecimal(table, column, number) : value;
    }

    /** Encodes one value on its own, for the catalog. */
    public static byte[] encode(@Nullable Object value) {
        ValueEncoder encoder = new ValueEncoder();
        if (value == null) {
            encoder.add(Tag.NULL);
        } else {
            encoder.addValue(value);
        }
        return encoder.take();
    }

    public static @Nullable Object decode(byte[] encoded, ColumnType type) {
        return ValueDecoder.value(encoded, 0, type);
    }

    static boolean isIntegral(Object value) {
        return value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte;
    }

    static long toLong(Object value) {
        if (value instanceof Number number) {
            return number.longValue();
        }
        return value instanceof LocalDate date ? date.toEpochDay() : ((LocalTime) value).toNanoOfDay();
    }

    static void checkRange(String table, ColumnDefinition column, long value) {
        ColumnType type = column.type();
        boolean fits;
        if (type == ColumnType.INTEGER) {
            fits = value == (int) value;
        } else if (type == ColumnType.BIGINT || type == ColumnType.DATE || type == ColumnType.TIME) {
            fits = true;
        } else if (type.isInteger()) {
            fits = value == (type == ColumnType.SMALLINT ? (short) value : (byte) value);
        } else {
            throw wrongType(table, column, "long");
        }
        if (!fits) {
            throw outOfRange(table, column, value, type.name());
        }
    }

    static void checkLength(String table, ColumnDefinition column, int length, String unit) {
        if (length > column.length() && column.length() > 0) {
            throw tooLong(table, column, length, unit);
        }
    }

    static StoreException wrongType(String table, ColumnDefinition column, String given) {
        return new StoreException(
                "Column " + table + "." + column.name() + " is " + column.type() + " and cannot hold a " + given + ".");
    }

    static String describe(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
        }
        if (value instanceof byte[] bytes) {
            return "0x" + HexFormat.of().formatHex(bytes, 0, Math.min(24, bytes.length))
                    + (bytes.length > 24 ? "..." : "");
        }
        return String.valueOf(value);
    }

    private static BigDecimal fitDecimal(String table, ColumnDefinition column, BigDecimal value) {
        int scale = column.scale();
        BigDecimal fitted = scale < 0 ? value : value.setScale(scale, RoundingMode.HALF_UP);
        long digits = (long) fitted.precision() - fitted.scale() + Math.max(scale, 0);
        if (column.length() > 0 && digits > column.length() && fitted.signum() != 0) {
            throw outOfRange(table, column, value, "DECIMAL(" + column.length() + ", " + Math.max(scale, 0) + ")");
        }
        return fitted;
    }

    private static ConstraintException tooLong(String table, ColumnDefinition column, int length, String unit) {
        return new ConstraintException(
                ConstraintException.Kind.LENGTH,
                table,
                column.name(),
                "Column " + table + "." + column.name() + " holds at most " + column.length() + " " + unit
                        + ", and the value has " + length + ". Shorten the value, or raise the column's length.");
    }

    private static ConstraintException outOfRange(String table, ColumnDefinition column, Number value, String type) {
        return new ConstraintException(
                ConstraintException.Kind.RANGE,
                table,
                column.name(),
                "Column " + table + "." + column.name() + " is " + type + ", and " + value
                        + " is outside its range. Give the column a wider type.");
    }
}
