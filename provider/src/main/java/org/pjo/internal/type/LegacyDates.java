package org.pjo.internal.type;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.definition.ColumnType;

/**
 * Converts between the milliseconds of {@link Date} and local dates and times. The default time zone is checked each time,
 * since applications set it after start-up. It is {@link TimeZone}'s offsets that count, because they are the ones
 * that {@code Date} prints, and they differ from {@code ZoneId}'s before 1900.
 */
@SuppressWarnings({"JavaUtilDate", "JavaLocalDateTimeGetNano"})
final class LegacyDates {
    private static final long DAY = 86_400_000L;

    /** A copy of the default time zone, which nothing changes. Asking for a new copy costs more than a conversion. */
    private static volatile TimeZone lastDefault = TimeZone.getDefault();

    private LegacyDates() {}

    /** Tells whether an offset is the default time zone's at an instant, to the minute. If not, takes a new copy. */
    @SuppressWarnings("deprecation") // The one way to ask the default zone without having it copied.
    private static boolean confirm(long millis, long offset) {
        if (new Date(millis).getTimezoneOffset() == -(offset / 60_000)) {
            return true;
        }
        lastDefault = TimeZone.getDefault();
        return false;
    }

    private static int offsetAt(long millis) {
        int offset = lastDefault.getOffset(millis);
        return confirm(millis, offset) ? offset : TimeZone.getDefault().getOffset(millis);
    }

    @NotInlined
    static long epochDay(long millis) {
        return Math.floorDiv(millis + offsetAt(millis), DAY);
    }

    static long startOf(long epochDay) {
        return instantOf(epochDay * DAY);
    }

    static long startOf(long epochDay, TimeZone zone) {
        return instantOf(epochDay * DAY, zone);
    }

    static boolean isStartOfDay(long millis, TimeZone zone) {
        long wall = millis + zone.getOffset(millis);
        return wall % DAY == 0 && instantOf(wall, zone) == millis;
    }

    private static long instantOf(long wall) {
        long millis = instantOf(wall, lastDefault);
        return confirm(millis, wall - millis) ? millis : instantOf(wall, TimeZone.getDefault());
    }

    /** Resolves a wall-clock time as a calendar does: past a gap, and to standard time in an overlap. */
    private static long instantOf(long wall, TimeZone zone) {
        int raw = zone.getRawOffset();
        int guess = zone.getOffset(wall - raw);
        if (guess == raw) {
            return wall - raw;
        }
        int actual = zone.getOffset(wall - guess);
        if (actual == guess || zone.getOffset(wall - actual) == actual) {
            return wall - actual;
        }
        return wall - Math.min(guess, actual);
    }

    static OffsetDateTime zoned(Date date) {
        long millis = date.getTime();
        int nanos = date instanceof Timestamp stamp ? stamp.getNanos() : Math.floorMod(millis, 1000) * 1_000_000;
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(offsetAt(millis) / 1000);
        return LocalDateTime.ofEpochSecond(Math.floorDiv(millis, 1000), nanos, offset)
                .atOffset(offset);
    }

    static long millisOf(LocalDateTime local) {
        return instantOf(local.toEpochSecond(ZoneOffset.UTC) * 1000 + local.getNano() / 1_000_000);
    }

    /** Returns the conversion of a {@code Date}, one of its subclasses or a {@code Calendar} to a temporal column. */
    static Conversion conversion(Class<?> type, ColumnType column) {
        return switch (column) {
            case DATE ->
                Conversion.<Object, LocalDate>of(
                        column,
                        value -> LocalDate.ofEpochDay(epochDay(dateOf(value).getTime())),
                        day -> make(type, startOf(day.toEpochDay()), 0));
            case TIME ->
                Conversion.<Object, LocalTime>of(
                        column,
                        value -> zoned(dateOf(value)).toLocalTime(),
                        time -> make(type, millisOf(time.atDate(LocalDate.EPOCH)), 0));
            case TIMESTAMP ->
                Conversion.<Object, LocalDateTime>of(
                        column,
                        value -> zoned(dateOf(value)).toLocalDateTime(),
                        local -> make(type, millisOf(local), local.getNano()));
            default ->
                Conversion.<Object, OffsetDateTime>of(
                        ColumnType.TIMESTAMP_WITH_ZONE,
                        value -> zoned(dateOf(value)),
                        zoned -> make(type, zoned.toInstant().toEpochMilli(), zoned.getNano()));
        };
    }

    private static Date dateOf(Object value) {
        return value instanceof Calendar calendar ? calendar.getTime() : (Date) value;
    }

    /** Makes an instance of the type; a {@code Date} is a {@code Timestamp} only if it must be to keep its nanos. */
    static Object make(Class<?> type, long millis, int nanos) {
        if (type == Timestamp.class || (type == Date.class && nanos % 1_000_000 != 0)) {
            Timestamp stamp = new Timestamp(millis);
            stamp.setNanos(nanos);
            return stamp;
        }
        if (type == Date.class) {
            return new Date(millis);
        }
        if (type == java.sql.Date.class) {
            return new java.sql.Date(millis);
        }
        if (type == Time.class) {
            return new Time(millis);
        }
        Calendar calendar = new GregorianCalendar();
        calendar.setTimeInMillis(millis);
        return calendar;
    }
}
