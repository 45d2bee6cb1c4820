package org.pjo.internal.query.function;

import jakarta.persistence.PersistenceException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ArithmeticOperator;

/** Arithmetic on dates and times, such as {@code local date - 7 day}. Months are a Period, the rest a Duration. */
final class Intervals {
    private Intervals() {}

    /** Resolves an operator with an operand that is no number, or returns null if it means nothing. */
    static @Nullable Scalar operator(ArithmeticOperator operator, Class<?> left, Class<?> right) {
        boolean add = operator == ArithmeticOperator.ADD;
        if (operator == ArithmeticOperator.MULTIPLY && left == Duration.class && Arithmetic.mayBeNumber(right)) {
            return Scalar.binary(left, left, Long.class, (a, b) -> times(a, b));
        } else if (operator == ArithmeticOperator.MULTIPLY && right == Duration.class && Arithmetic.mayBeNumber(left)) {
            return Scalar.binary(right, Long.class, right, (a, b) -> times(b, a));
        } else if (!add && operator != ArithmeticOperator.SUBTRACT) {
            return null;
        } else if (left == Duration.class && (right == Duration.class || right == Object.class)) {
            return Scalar.binary(
                    left,
                    left,
                    left,
                    (a, b) -> checked(
                            () -> add ? ((Duration) a).plus((Duration) b) : ((Duration) a).minus((Duration) b)));
        } else if ((Types.isTemporal(left) || left == Object.class) && isAmount(right)) {
            return Scalar.binary(left, left, right, (a, b) -> shift(a, (TemporalAmount) b, add));
        } else if (add && isAmount(left) && Types.isTemporal(right)) {
            return Scalar.binary(right, left, right, (a, b) -> shift(b, (TemporalAmount) a, true));
        } else if (add && Types.isTemporal(left) && right == Object.class) {
            return Scalar.binary(left, left, TemporalAmount.class, (a, b) -> shift(a, (TemporalAmount) b, true));
        }
        Class<?> common = Types.common(left, right);
        if (!add && common != null && Types.isTemporal(common)) {
            return Scalar.binary(Duration.class, common, common, (a, b) -> between(b, a));
        }
        return null;
    }

    private static boolean isAmount(Class<?> type) {
        return type == Duration.class || type == Period.class;
    }

    private static Object times(Object duration, Object factor) {
        return checked(() -> ((Duration) duration).multipliedBy(whole(factor)));
    }

    static long whole(Object number) {
        return (Long) Casts.convertValue(number, Long.class);
    }

    static Object shift(Object value, TemporalAmount amount, boolean forward) {
        boolean keepsZone = value instanceof OffsetDateTime
                || value instanceof ZonedDateTime
                || value instanceof OffsetTime
                || (value instanceof Instant && amount instanceof Duration);
        Temporal start = keepsZone ? (Temporal) value : Temporals.local(value);
        Object moved = checked(() -> forward ? start.plus(amount) : start.minus(amount));
        return Casts.convertValue(moved, value.getClass());
    }

    private static Duration between(Object start, Object end) {
        return isLocal(start) || isLocal(end)
                ? Duration.between(Temporals.local(start), Temporals.local(end))
                : Duration.between(Temporals.instant(start), Temporals.instant(end));
    }

    private static boolean isLocal(Object value) {
        return !(value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime);
    }

    /** Returns that many of a unit. */
    static TemporalAmount amount(String unit, long count) {
        TemporalUnit each = unit(unit);
        return checked(() -> {
            if (each == ChronoUnit.YEARS) {
                return Period.ofYears(Math.toIntExact(count));
            } else if (each == IsoFields.QUARTER_YEARS) {
                return Period.ofMonths(Math.toIntExact(count)).multipliedBy(3);
            } else if (each == ChronoUnit.MONTHS) {
                return Period.ofMonths(Math.toIntExact(count));
            }
            return each.getDuration().multipliedBy(count);
        });
    }

    /** Counts the boundaries of a unit that lie between two values, as SQL's {@code DATEDIFF} does. */
    static long boundaries(String unit, Object start, Object end) {
        TemporalUnit each = unit(unit);
        return checked(() -> each.between(floor(Temporals.local(start), each), floor(Temporals.local(end), each)));
    }

    /** Returns the start of the unit that a value is in, at the value's own offset. */
    static Object truncate(Object value, TemporalUnit unit) {
        LocalDateTime start = floor(Temporals.local(value), unit);
        return value instanceof OffsetDateTime || value instanceof ZonedDateTime
                ? ((Temporal) value).with(start)
                : Casts.convertValue(start, value.getClass());
    }

    private static LocalDateTime floor(LocalDateTime value, TemporalUnit unit) {
        LocalDateTime day = value.truncatedTo(ChronoUnit.DAYS);
        if (unit == ChronoUnit.YEARS) {
            return day.withDayOfYear(1);
        } else if (unit == IsoFields.QUARTER_YEARS) {
            return day.with(IsoFields.DAY_OF_QUARTER, 1);
        } else if (unit == ChronoUnit.MONTHS) {
            return day.withDayOfMonth(1);
        } else if (unit == ChronoUnit.WEEKS) {
            return day.minusDays(day.getDayOfWeek().getValue() - 1L);
        }
        return value.truncatedTo(unit);
    }

    static TemporalUnit unit(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "year" -> ChronoUnit.YEARS;
            case "quarter" -> IsoFields.QUARTER_YEARS;
            case "month" -> ChronoUnit.MONTHS;
            case "week" -> ChronoUnit.WEEKS;
            case "day" -> ChronoUnit.DAYS;
            case "hour" -> ChronoUnit.HOURS;
            case "minute" -> ChronoUnit.MINUTES;
            case "second" -> ChronoUnit.SECONDS;
            case "millisecond" -> ChronoUnit.MILLIS;
            case "nanosecond" -> ChronoUnit.NANOS;
            default ->
                throw new PersistenceException("'" + name + "' is not a unit of time. Use year, quarter, month,"
                        + " week, day, hour, minute, second, millisecond or nanosecond.");
        };
    }

    static <T> T checked(Supplier<T> computation) {
        try {
            return computation.get();
        } catch (ArithmeticException | DateTimeException e) {
            throw new PersistenceException("Cannot compute a date or a time: " + e.getMessage(), e);
        }
    }
}
