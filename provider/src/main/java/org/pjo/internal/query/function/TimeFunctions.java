package org.pjo.internal.query.function;

import static org.pjo.internal.query.function.Casts.text;

import jakarta.persistence.PersistenceException;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The clocks and the functions on dates and times. */
final class TimeFunctions {
    static final Set<String> NAMES = Set.of(
            "current_date",
            "current_time",
            "current_timestamp",
            "now",
            "local_date",
            "local_time",
            "local_datetime",
            "current_instant",
            "offset_datetime",
            "year",
            "quarter",
            "month",
            "week",
            "day",
            "day_of_month",
            "day_of_week",
            "day_of_year",
            "dayofmonth",
            "dayofweek",
            "dayofyear",
            "week_of_month",
            "week_of_year",
            "curdate",
            "date_trunc",
            "formatdatetime",
            "hour",
            "minute",
            "second",
            "nanosecond",
            "epoch",
            "date",
            "time",
            "format",
            "timestampadd",
            "dateadd",
            "timestampdiff",
            "datediff",
            "duration",
            "months",
            "duration_in");

    private TimeFunctions() {}

    static Scalar resolve(Signature call) {
        return switch (call.name()) {
            case "current_date", "curdate" -> clock(call, Date.class, () -> Date.valueOf(now().toLocalDate()));
            case "current_time" -> clock(call, Time.class, () -> Time.valueOf(now().toLocalTime()));
            case "current_timestamp", "now" -> clock(call, Timestamp.class, () -> Timestamp.from(Instant.now()));
            case "local_date" -> clock(call, LocalDate.class, () -> now().toLocalDate());
            case "local_time" -> clock(call, LocalTime.class, () -> now().toLocalTime());
            case "local_datetime" -> clock(call, LocalDateTime.class, () -> now().toLocalDateTime());
            case "current_instant" -> clock(call, Instant.class, Instant::now);
            case "offset_datetime" -> clock(call, OffsetDateTime.class, TimeFunctions::now);
            case "year" -> field(call, ChronoField.YEAR);
            case "quarter" -> field(call, IsoFields.QUARTER_OF_YEAR);
            case "month" -> field(call, ChronoField.MONTH_OF_YEAR);
            case "week" -> field(call, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case "day", "day_of_month", "dayofmonth" -> field(call, ChronoField.DAY_OF_MONTH);
            case "day_of_year", "dayofyear" -> field(call, ChronoField.DAY_OF_YEAR);
            // These weeks start on Sunday, as in HQL.
            case "day_of_week", "dayofweek" -> field(call, WeekFields.SUNDAY_START.dayOfWeek());
            case "week_of_month" -> field(call, WeekFields.SUNDAY_START.weekOfMonth());
            case "week_of_year" -> field(call, WeekFields.SUNDAY_START.weekOfYear());
            case "date_trunc" -> truncate(call, 1, call.expect(2, String.class, Object.class));
            case "hour" -> field(call, ChronoField.HOUR_OF_DAY);
            case "minute" -> field(call, ChronoField.MINUTE_OF_HOUR);
            case "second" -> ofTime(call, Double.class, t -> nanosOfMinute(t) / 1e9);
            case "nanosecond" -> ofTime(call, Long.class, TimeFunctions::nanosOfMinute);
            case "date" -> ofDate(call, LocalDate.class, LocalDateTime::toLocalDate);
            case "time" -> ofTime(call, LocalTime.class, LocalDateTime::toLocalTime);
            case "epoch" -> Scalar.unary(Long.class, call.arity(1, 1).date(0), TimeFunctions::epoch);
            case "format", "formatdatetime" ->
                Scalar.binary(
                        String.class,
                        call.arity(2, 2).temporal(0),
                        call.expect(2, Object.class, String.class).get(1),
                        TimeFunctions::format);
            case "timestampadd", "dateadd" ->
                Scalar.strict(
                        call.arity(3, 3).temporal(2),
                        call.expect(3, String.class, Long.class, Object.class),
                        a -> Intervals.shift(a[2], Intervals.amount(text(a[0]), Intervals.whole(a[1])), true));
            case "timestampdiff", "datediff" ->
                Scalar.strict(
                        Long.class,
                        List.of(
                                call.expect(3, String.class, Object.class, Object.class)
                                        .get(0),
                                call.temporal(1),
                                call.temporal(2)),
                        a -> Intervals.boundaries(text(a[0]), a[1], a[2]));
            case "duration" -> amount(call, Duration.class);
            case "months" -> amount(call, Period.class);
            case "duration_in" ->
                Scalar.binary(
                        Long.class,
                        call.expect(2, String.class, Object.class).get(0),
                        call.check(1, type -> type == Duration.class, "a duration"),
                        (unit, length) ->
                                Intervals.checked(() -> ((Duration) Casts.convertValue(length, Duration.class))
                                        .dividedBy(Intervals.unit(text(unit)).getDuration())));
            default -> throw new IllegalStateException(call.name());
        };
    }

    static Scalar truncate(Signature call) {
        return truncate(call, 0, call.expect(2, Object.class, String.class));
    }

    private static Scalar truncate(Signature call, int value, List<Class<?>> parameters) {
        return Scalar.strict(
                call.temporal(value),
                parameters,
                a -> Intervals.truncate(a[value], Intervals.unit(text(a[1 - value]))));
    }

    private static Scalar amount(Signature call, Class<?> type) {
        return Scalar.strict(
                type,
                call.expect(2, String.class, Long.class),
                a -> Casts.convertValue(Intervals.amount(text(a[0]), Intervals.whole(a[1])), type));
    }

    private static OffsetDateTime now() {
        return OffsetDateTime.now(ZoneId.systemDefault());
    }

    private static Scalar clock(Signature call, Class<?> type, Supplier<Object> reading) {
        call.arity(0, 0);
        return Scalar.changing(type, false, reading);
    }

    private static Scalar field(Signature call, TemporalField field) {
        Function<LocalDateTime, Object> read = t -> t.get(field);
        return field.isDateBased() ? ofDate(call, Integer.class, read) : ofTime(call, Integer.class, read);
    }

    private static Scalar ofDate(Signature call, Class<?> type, Function<LocalDateTime, Object> read) {
        return Scalar.unary(type, call.arity(1, 1).date(0), value -> read.apply(Temporals.local(value)));
    }

    private static Scalar ofTime(Signature call, Class<?> type, Function<LocalDateTime, Object> read) {
        return Scalar.unary(type, call.arity(1, 1).time(0), value -> read.apply(Temporals.local(value)));
    }

    private static long nanosOfMinute(LocalDateTime time) {
        return time.getSecond() * 1_000_000_000L + time.getNano();
    }

    private static Long epoch(Object value) {
        return value instanceof LocalDateTime || value instanceof LocalDate
                ? Temporals.local(value).toEpochSecond(ZoneOffset.UTC)
                : Temporals.instant(value).getEpochSecond();
    }

    private static String format(Object value, Object pattern) {
        try {
            DateTimeFormatter formatter = DateTimeFormatter.ofPattern(text(pattern), Locale.ENGLISH);
            return Intervals.checked(() -> formatter.format(Temporals.local(value)));
        } catch (IllegalArgumentException e) {
            throw new PersistenceException("'" + pattern + "' is not a pattern for dates: " + e.getMessage(), e);
        }
    }
}
