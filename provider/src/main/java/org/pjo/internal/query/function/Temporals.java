package org.pjo.internal.query.function;

import jakarta.persistence.PersistenceException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;

/**
 * Dates and times of different classes as one line of values. A date is its first moment, a time of day falls on
 * 1 January 1970, and local values meet instants in the JVM's time zone.
 */
@SuppressWarnings("JavaUtilDate") // Entities may use the old date classes.
public final class Temporals {
    private static final long TWO_DAYS_IN_MILLIS = 2 * 24 * 3_600_000L;
    private static final int DATE_LENGTH = "yyyy-mm-dd".length();

    private Temporals() {}

    static int compare(Object a, Object b) {
        if (isTimeOfDay(a) || isTimeOfDay(b)) {
            return a instanceof OffsetTime x && b instanceof OffsetTime y
                    ? utc(x).compareTo(utc(y))
                    : local(a).toLocalTime().compareTo(local(b).toLocalTime());
        }
        if (a instanceof Date x && b instanceof Date y && Math.abs(x.getTime() - y.getTime()) > TWO_DAYS_IN_MILLIS) {
            return Long.compare(x.getTime(), y.getTime());
        }
        return isInstant(a) && isInstant(b)
                ? instant(a).compareTo(instant(b))
                : zoneLocal(a).compareTo(zoneLocal(b));
    }

    /** Returns a local date and time, except for the second pass through the hour that a clock change repeats. */
    static Object key(Object value) {
        if (value instanceof OffsetTime time) {
            return utc(time);
        }
        if (!isInstant(value)) {
            return local(value);
        }
        ZonedDateTime here = instant(value).atZone(zone());
        return here.withEarlierOffsetAtOverlap().equals(here) ? zoneLocal(value) : here.toInstant();
    }

    private static LocalDateTime utc(OffsetTime time) {
        return time.atDate(LocalDate.EPOCH)
                .withOffsetSameInstant(ZoneOffset.UTC)
                .toLocalDateTime();
    }

    private static boolean isTimeOfDay(Object value) {
        return value instanceof LocalTime || value instanceof Time || value instanceof OffsetTime;
    }

    private static boolean isInstant(Object value) {
        return !(value instanceof LocalDate
                || value instanceof LocalDateTime
                || value instanceof java.sql.Date
                || isTimeOfDay(value));
    }

    private static ZoneId zone() {
        return ZoneId.systemDefault();
    }

    /** Returns the fields that a value shows; one with an offset shows those at its own offset. */
    static LocalDateTime local(Object value) {
        if (value instanceof LocalDateTime local) {
            return local;
        } else if (value instanceof LocalDate date) {
            return date.atStartOfDay();
        } else if (value instanceof LocalTime time) {
            return time.atDate(LocalDate.EPOCH);
        } else if (value instanceof Timestamp timestamp) {
            return timestamp.toLocalDateTime();
        } else if (value instanceof java.sql.Date date) {
            return date.toLocalDate().atStartOfDay();
        } else if (value instanceof Date date) {
            LocalDateTime fields = new Timestamp(date.getTime()).toLocalDateTime();
            return value instanceof Time ? fields.with(LocalDate.EPOCH) : fields;
        } else if (value instanceof Calendar calendar) {
            return local(calendar.getTime());
        } else if (value instanceof Instant instant) {
            return LocalDateTime.ofInstant(instant, zone());
        } else if (value instanceof OffsetDateTime offset) {
            return offset.toLocalDateTime();
        } else if (value instanceof ZonedDateTime zoned) {
            return zoned.toLocalDateTime();
        } else if (value instanceof OffsetTime time) {
            return local(time.toLocalTime());
        } else if (value instanceof Year year) {
            return local(year.atDay(1));
        } else if (value instanceof String text) {
            return local(parse(text));
        }
        throw new PersistenceException("A " + value.getClass().getName() + " is not a date or a time.");
    }

    private static LocalDateTime zoneLocal(Object value) {
        return local(value instanceof OffsetDateTime || value instanceof ZonedDateTime ? instant(value) : value);
    }

    static Instant instant(Object value) {
        if (value instanceof Instant instant) {
            return instant;
        } else if (value instanceof OffsetDateTime offset) {
            return offset.toInstant();
        } else if (value instanceof ZonedDateTime zoned) {
            return zoned.toInstant();
        } else if (value instanceof Calendar calendar) {
            return calendar.toInstant();
        } else if (value instanceof Date date && isInstant(value)) {
            return date.toInstant();
        }
        return local(value).atZone(zone()).toInstant();
    }

    /** Converts between any two classes for which {@link Types#isTemporal} holds. */
    static Object convert(Object value, Class<?> type) {
        if (type == LocalDate.class) {
            return local(value).toLocalDate();
        } else if (type == LocalTime.class) {
            return local(value).toLocalTime();
        } else if (type == LocalDateTime.class) {
            return zoneLocal(value);
        } else if (type == java.sql.Date.class) {
            return java.sql.Date.valueOf(local(value).toLocalDate());
        } else if (type == Time.class) {
            return new Time(
                    Timestamp.valueOf(local(value).with(LocalDate.EPOCH)).getTime());
        } else if (type == Instant.class) {
            return instant(value);
        } else if (type == ZonedDateTime.class) {
            return zoned(value);
        } else if (type == OffsetDateTime.class) {
            return zoned(value).toOffsetDateTime();
        } else if (type == OffsetTime.class) {
            return zoned(value).toOffsetDateTime().toOffsetTime();
        }
        Timestamp timestamp = isInstant(value) ? Timestamp.from(instant(value)) : Timestamp.valueOf(local(value));
        if (type == Timestamp.class) {
            return timestamp;
        } else if (type == Date.class) {
            return new Date(timestamp.getTime());
        }
        Calendar calendar = new GregorianCalendar();
        calendar.setTimeInMillis(timestamp.getTime());
        return calendar;
    }

    private static ZonedDateTime zoned(Object value) {
        if (value instanceof ZonedDateTime zoned) {
            return zoned;
        } else if (value instanceof OffsetDateTime offset) {
            return offset.toZonedDateTime();
        } else if (value instanceof OffsetTime time) {
            return time.atDate(LocalDate.EPOCH).toZonedDateTime();
        }
        return instant(value).atZone(zone());
    }

    /**
     * Reads a date, a time or both, as SQL or ISO 8601 writes them, into the {@code java.time} class that has just
     * those fields.
     *
     * @throws PersistenceException if the text is none of these
     */
    public static Object parse(String text) {
        String iso = text.strip().replaceFirst(" +", "T").replace(" ", "").replaceAll("(?<![\\d.])(\\d)(?!\\d)", "0$1");
        try {
            if (iso.indexOf(':') < 0) {
                return LocalDate.parse(iso);
            }
            if (iso.indexOf('T') < 0) {
                return hasOffset(iso, 0) ? OffsetTime.parse(iso) : LocalTime.parse(iso);
            }
            return hasOffset(iso, DATE_LENGTH) ? OffsetDateTime.parse(iso) : LocalDateTime.parse(iso);
        } catch (DateTimeParseException e) {
            throw new PersistenceException(
                    "'" + text + "' is not a date or a time. Write it as 2024-12-31, 23:59:00 or 2024-12-31 23:59:00.",
                    e);
        }
    }

    private static boolean hasOffset(String iso, int from) {
        return iso.endsWith("Z") || iso.indexOf('+', from) >= 0 || iso.indexOf('-', from) >= 0;
    }
}
