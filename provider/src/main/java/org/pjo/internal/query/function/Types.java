package org.pjo.internal.query.function;

import java.lang.invoke.MethodType;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Which Java classes are alike to a query. Every method takes primitive classes too. */
public final class Types {
    private Types() {}

    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    public static boolean isNumber(Class<?> type) {
        return Number.class.isAssignableFrom(boxed(type));
    }

    /** Tells whether values are strings, characters or arrays of characters. */
    public static boolean isText(Class<?> type) {
        return type == String.class
                || boxed(type) == Character.class
                || type == char[].class
                || type == Character[].class;
    }

    /** Tells whether values are dates, times of day or both. */
    public static boolean isTemporal(Class<?> type) {
        return hasDate(type) || hasTime(type);
    }

    static boolean hasDate(Class<?> type) {
        return type == LocalDate.class || type == java.sql.Date.class || isTimestamp(type);
    }

    static boolean hasTime(Class<?> type) {
        return type == LocalTime.class || type == OffsetTime.class || type == Time.class || isTimestamp(type);
    }

    private static boolean isTimestamp(Class<?> type) {
        return type == LocalDateTime.class
                || type == Instant.class
                || type == OffsetDateTime.class
                || type == ZonedDateTime.class
                || type == Timestamp.class
                || type == Date.class
                || Calendar.class.isAssignableFrom(type);
    }

    /** Tells whether {@link Values} can compare values of the two classes. */
    public static boolean comparable(Class<?> left, Class<?> right) {
        Class<?> a = boxed(left);
        Class<?> b = boxed(right);
        return common(a, b) != null || standsFor(a, b) || standsFor(b, a);
    }

    private static boolean standsFor(Class<?> literal, Class<?> type) {
        return (literal == String.class && (type.isEnum() || type == UUID.class || isTemporal(type)))
                || (isNumber(literal) && type == Year.class)
                || (literal == byte[].class && type == Byte[].class);
    }

    /**
     * Returns the class that holds values of both, as the branches of a {@code CASE} need, or null when there is none.
     * {@link Casts#convert} makes a value of it.
     */
    public static @Nullable Class<?> common(Class<?> left, Class<?> right) {
        Class<?> a = boxed(left);
        Class<?> b = boxed(right);
        if (a == b || b == Object.class) {
            return a;
        }
        if (a == Object.class) {
            return b;
        }
        if (isNumber(a) && isNumber(b)) {
            return NumberKind.of(a).wider(NumberKind.of(b)).type();
        }
        if (isText(a) && isText(b)) {
            return String.class;
        }
        if (a.isAssignableFrom(b)) {
            return a;
        }
        if (b.isAssignableFrom(a)) {
            return b;
        }
        if ((hasDate(a) && hasDate(b)) || (hasTime(a) && hasTime(b))) {
            return isTimestamp(b) && !isTimestamp(a) ? b : a;
        }
        return null;
    }
}
