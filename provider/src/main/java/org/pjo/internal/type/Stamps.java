package org.pjo.internal.type;

import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;

/** Makes the values that the provider gives to attributes: the current time, and versions. */
public final class Stamps {
    private Stamps() {}

    /** Tells whether {@link #now} can make a value of a type. */
    public static boolean isTemporal(BasicType type) {
        return !type.converted()
                && (type.javaType() == Year.class
                        || type.naturalType() == ColumnType.TIMESTAMP_WITH_ZONE
                        || ColumnConversions.between(type.naturalType(), ColumnType.TIMESTAMP_WITH_ZONE) != null);
    }

    /** Returns the current time as a Java value that reads back unchanged. */
    public static Object now(BasicType type) {
        return at(type, Instant.now());
    }

    private static Object at(BasicType type, Instant instant) {
        boolean millis = type.javaType() != Timestamp.class && BasicTypes.isLegacyDate(type.javaType());
        OffsetDateTime time = instant.truncatedTo(millis ? ChronoUnit.MILLIS : ChronoUnit.MICROS)
                .atZone(ZoneId.systemDefault())
                .toOffsetDateTime();
        Conversion toZoned = type.conversionTo(ColumnType.TIMESTAMP_WITH_ZONE);
        return toZoned == null ? Year.of(time.getYear()) : toZoned.fromStore().apply(time);
    }

    /** Returns the version that follows one, or the first version for null. */
    public static Object nextVersion(BasicType type, @Nullable Object current) {
        Class<?> javaType = type.javaType();
        if (Number.class.isAssignableFrom(javaType)) {
            long next = current == null ? 0 : ((Number) current).longValue() + 1;
            // A version only has to differ from the last one, so a narrow one wraps around.
            if (javaType == Integer.class) {
                return (int) next;
            }
            if (javaType == Short.class) {
                return (short) next;
            }
            return javaType == Byte.class ? (Object) (byte) next : type.fromLong(next);
        }
        Instant next = Instant.now();
        if (current != null) {
            Conversion toZoned = Objects.requireNonNull(type.conversionTo(ColumnType.TIMESTAMP_WITH_ZONE));
            Instant least = ((OffsetDateTime) toZoned.toStore().apply(current))
                    .toInstant()
                    .plusMillis(1);
            next = next.isBefore(least) ? least : next;
        }
        return at(type, next);
    }
}
