package org.pjo.internal.query.function;

import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;

/** Conversions between classes of values. */
public final class Casts {
    private Casts() {}

    /** Resolves a {@code CAST}. */
    public static Scalar resolve(Class<?> from, Class<?> to, Span span) {
        Class<?> source = Types.boxed(from);
        Class<?> target = Types.boxed(to);
        boolean possible = Types.comparable(source, target)
                || Types.isText(target)
                || (Types.isText(source) && (isNumeric(target) || target == byte[].class))
                || (isNumeric(source) && isNumeric(target))
                || (source.isEnum() && Types.isNumber(target));
        if (!possible) {
            throw new InvalidQueryException(
                    "Cannot cast " + source.getSimpleName() + " to " + target.getSimpleName() + ".", span);
        }
        return Scalar.unary(target, Object.class, value -> convertValue(value, target));
    }

    private static boolean isNumeric(Class<?> type) {
        return Types.isNumber(type) || type == Boolean.class || type == Year.class || type == Duration.class;
    }

    /**
     * Converts as {@code CAST} does, rounding a number or dropping a time of day where the class cannot hold it.
     *
     * @throws PersistenceException if the value is out of range or has no meaning in that class
     */
    public static @Nullable Object convert(@Nullable Object value, Class<?> type) {
        return value == null || type.isInstance(value) ? value : convertValue(value, Types.boxed(type));
    }

    /** Returns the value of that class which {@linkplain Values#equal equals} the given one, or null if there is none. */
    public static @Nullable Object exact(Object value, Class<?> type) {
        if (type.isInstance(value)) {
            return value;
        }
        try {
            Object converted = convertValue(value, Types.boxed(type));
            return Values.equal(converted, value) ? converted : null;
        } catch (PersistenceException e) {
            return null;
        }
    }

    @SuppressWarnings("EnumOrdinal") // The ordinal is what a cast of an enum to a number means.
    static Object convertValue(Object original, Class<?> type) {
        if (type.isInstance(original)) {
            return original;
        }
        Object value = Values.plain(original);
        try {
            if (type.isInstance(value)) {
                return value;
            } else if (Types.isText(type)) {
                return fromText(text(value), type);
            } else if (value instanceof Number number) {
                return fromNumber(number, type);
            } else if (value instanceof String text) {
                return fromText(text, type);
            } else if (value instanceof Boolean flag) {
                return fromNumber(flag ? 1 : 0, type);
            } else if (value instanceof Enum<?> constant && Types.isNumber(type)) {
                return fromNumber(constant.ordinal(), type);
            } else if (value instanceof Duration duration) {
                return fromNumber(duration.toNanos(), type);
            } else if (value instanceof byte[] bytes && type == Byte[].class) {
                Byte[] boxed = new Byte[bytes.length];
                for (int i = 0; i < bytes.length; i++) {
                    boxed[i] = bytes[i];
                }
                return boxed;
            } else if (Types.isTemporal(value.getClass()) && Types.isTemporal(type)) {
                return Temporals.convert(value, type);
            }
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw impossible(value, type, e);
        }
        throw impossible(value, type, null);
    }

    private static Object fromNumber(Number number, Class<?> type) {
        if (Types.isNumber(type)) {
            return Numbers.convert(number, type);
        } else if (type == Boolean.class) {
            return Numbers.compare(number, 0) != 0;
        } else if (type == Year.class) {
            return Year.of(Numbers.convert(number, Integer.class).intValue());
        } else if (type == Duration.class) {
            return Duration.ofNanos(Numbers.convert(number, Long.class).longValue());
        }
        throw impossible(number, type, null);
    }

    private static Object fromText(String text, Class<?> type) {
        if (type == String.class) {
            return text;
        } else if (type == Character.class && !text.isEmpty()) {
            return text.charAt(0);
        } else if (type == char[].class) {
            return text.toCharArray();
        } else if (type == Character[].class) {
            return text.chars().mapToObj(c -> (char) c).toArray(Character[]::new);
        } else if (type == byte[].class) {
            return text.getBytes(StandardCharsets.UTF_8);
        } else if (type == UUID.class) {
            return UUID.fromString(text.strip());
        } else if (type == Boolean.class) {
            return switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "true", "t", "yes", "y", "1" -> true;
                case "false", "f", "no", "n", "0" -> false;
                default -> throw impossible(text, type, null);
            };
        } else if (Types.isTemporal(type)) {
            return convertValue(Temporals.parse(text), type);
        } else if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                if (((Enum<?>) constant).name().equals(text)) {
                    return constant;
                }
            }
            throw impossible(text, type, null);
        }
        return fromNumber(new BigDecimal(text.strip()), type);
    }

    /** Returns a value as SQL would print it. */
    static String text(Object original) {
        if (original instanceof String text) {
            return text;
        }
        Object value = Values.plain(original);
        if (value instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) < Short.MAX_VALUE) {
            return decimal.toPlainString();
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof byte[] bytes) {
            return new String(bytes, StandardCharsets.UTF_8);
        } else if (!Types.isTemporal(value.getClass())) {
            return value.toString();
        }
        LocalDateTime fields = Temporals.local(value);
        if (!Types.hasTime(value.getClass())) {
            return fields.toLocalDate().toString();
        }
        String time = DateTimeFormatter.ISO_LOCAL_TIME.format(fields) + offset(value);
        return Types.hasDate(value.getClass()) ? fields.toLocalDate() + " " + time : time;
    }

    private static String offset(Object value) {
        if (value instanceof OffsetDateTime offset) {
            return offset.getOffset().toString();
        } else if (value instanceof ZonedDateTime zoned) {
            return zoned.getOffset().toString();
        }
        return value instanceof OffsetTime time ? time.getOffset().toString() : "";
    }

    private static PersistenceException impossible(Object value, Class<?> type, @Nullable Throwable cause) {
        return new PersistenceException("Cannot convert '" + value + "' to " + type.getSimpleName() + ".", cause);
    }
}
