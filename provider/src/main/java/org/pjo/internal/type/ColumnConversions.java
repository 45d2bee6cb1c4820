package org.pjo.internal.type;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;

/** Lets a value be kept in an existing column of a related type. A number that would change is refused. */
final class ColumnConversions {
    private ColumnConversions() {}

    /** Returns the conversion from the values of one column type to another's, or null if they are unrelated. */
    static @Nullable Conversion between(ColumnType own, ColumnType stored) {
        if (isNumber(own) && isNumber(stored)) {
            return Conversion.<Number, Number>of(stored, value -> number(value, stored), value -> number(value, own));
        }
        if (own == ColumnType.BOOLEAN && isNumber(stored)) {
            return Conversion.<Boolean, Number>of(
                    stored, flag -> number(flag ? 1 : 0, stored), value -> value.doubleValue() != 0);
        }
        if (isTemporal(own) && isTemporal(stored) && (hasDate(own) == hasDate(stored) || isTimestamp(stored))) {
            return Conversion.of(stored, value -> temporal(value, stored), value -> temporal(value, own));
        }
        if (stored == ColumnType.VARCHAR && TextColumns.suits(own)) {
            return Conversion.<Object, String>of(stored, TextColumns::format, text -> TextColumns.parse(text, own));
        }
        if (own == ColumnType.VARCHAR && (stored == ColumnType.UUID || isNumber(stored))) {
            return Conversion.<String, Object>of(stored, text -> TextColumns.parse(text, stored), TextColumns::format);
        }

        if (own == ColumnType.UUID && stored == ColumnType.BINARY) {
            return Conversion.of(stored, ColumnConversions::bytes, ColumnConversions::uuid);
        }
        return null;
    }

    private static boolean isNumber(ColumnType type) {
        return Number.class.isAssignableFrom(type.valueClass());
    }

    private static boolean isTemporal(ColumnType type) {
        return hasDate(type) || type == ColumnType.TIME || type == ColumnType.TIME_WITH_ZONE;
    }

    private static boolean hasDate(ColumnType type) {
        return type == ColumnType.DATE || isTimestamp(type);
    }

    static boolean isTimestamp(ColumnType type) {
        return type == ColumnType.TIMESTAMP || type == ColumnType.TIMESTAMP_WITH_ZONE;
    }

    static Number number(Number value, ColumnType type) {
        return switch (type) {
            case REAL -> (Number) value.floatValue();
            case DOUBLE ->
                (Number) (value instanceof Float ? Double.parseDouble(value.toString()) : value.doubleValue());
            case DECIMAL -> decimal(value);
            default -> integer(value, type);
        };
    }

    private static BigDecimal decimal(Number value) {
        return value instanceof BigDecimal decimal ? decimal : new BigDecimal(value.toString());
    }

    private static Number integer(Number value, ColumnType type) {
        boolean whole = value instanceof Integer || value instanceof Long || value instanceof Short;
        long exact = whole ? value.longValue() : decimal(value).longValueExact();
        Number narrow = switch (type) {
            case TINYINT -> (Number) (byte) exact;
            case SMALLINT -> (Number) (short) exact;
            case INTEGER -> (Number) (int) exact;
            default -> (Number) exact;
        };
        if (narrow.longValue() != exact) {
            throw new ArithmeticException("it is out of the range of " + type);
        }
        return narrow;
    }

    private static Object temporal(Object value, ColumnType type) {
        ZoneId zone = ZoneId.systemDefault();
        LocalDateTime local;
        if (value instanceof LocalDate date) {
            local = date.atStartOfDay();
        } else if (value instanceof LocalTime time) {
            local = time.atDate(LocalDate.EPOCH);
        } else if (value instanceof OffsetTime time) {
            local = LocalDateTime.ofInstant(time.atDate(LocalDate.EPOCH).toInstant(), zone);
        } else if (value instanceof OffsetDateTime zoned) {
            local = LocalDateTime.ofInstant(zoned.toInstant(), zone);
        } else {
            local = (LocalDateTime) value;
        }
        return switch (type) {
            case DATE -> local.toLocalDate();
            case TIME -> local.toLocalTime();
            case TIMESTAMP -> local;
            case TIME_WITH_ZONE -> local.atZone(zone).toOffsetDateTime().toOffsetTime();
            default -> local.atZone(zone).toOffsetDateTime();
        };
    }

    /** Returns the conversion that rounds a time to some digits of a second, or null for a type with no time. */
    static @Nullable Conversion rounding(ColumnType type, int digits) {
        if (!isTemporal(type) || type == ColumnType.DATE || digits >= 9) {
            return null;
        }
        long step = BigInteger.TEN.pow(9 - digits).longValueExact();
        return Conversion.<Temporal, Temporal>of(
                type,
                time -> {
                    // The last moments of a day must not become its first.
                    boolean wraps = !hasDate(type)
                            && time.getLong(ChronoField.NANO_OF_DAY) + step / 2 > LocalTime.MAX.toNanoOfDay();
                    long rest = time.getLong(ChronoField.NANO_OF_SECOND) % step;
                    return time.plus(rest * 2 < step || wraps ? -rest : step - rest, ChronoUnit.NANOS);
                },
                time -> time);
    }

    private static byte[] bytes(UUID id) {
        return ByteBuffer.allocate(16)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array();
    }

    private static UUID uuid(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return new UUID(buffer.getLong(), buffer.getLong());
    }
}
