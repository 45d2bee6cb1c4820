package org.pjo.internal.type;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import org.pjo.store.internal.definition.ColumnType;

/** Keeps times without a zone as the clocks of one chosen zone show them, and not as the JVM's do. */
public final class StorageZone {
    private StorageZone() {}

    /** Returns a {@code LocalDateTime} or {@code LocalTime} of one zone as the same moment in another. */
    public static Object move(Object local, ZoneId from, ZoneId to) {
        if (local instanceof LocalTime time) {
            return ((LocalDateTime) move(time.atDate(LocalDate.EPOCH), from, to)).toLocalTime();
        }
        return from.equals(to)
                ? local
                : ((LocalDateTime) local).atZone(from).withZoneSameInstant(to).toLocalDateTime();
    }

    /** Returns the conversion from the default zone's times, which is asked each time since it may be set late. */
    static Conversion ofLocal(ColumnType type, ZoneId zone) {
        return Conversion.of(
                type,
                local -> move(local, ZoneId.systemDefault(), zone),
                stored -> move(stored, zone, ZoneId.systemDefault()));
    }

    /** Returns the conversion from moments, which an hour that comes twice in the default zone cannot confuse. */
    static Conversion ofMoments(ZoneId zone) {
        return Conversion.<OffsetDateTime, LocalDateTime>of(
                ColumnType.TIMESTAMP,
                moment -> moment.atZoneSameInstant(zone).toLocalDateTime(),
                stored -> stored.atZone(zone).toOffsetDateTime());
    }
}
