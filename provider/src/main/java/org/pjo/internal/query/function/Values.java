package org.pjo.internal.query.function;

import jakarta.persistence.PersistenceException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Order, equality and hashing of values whose classes are {@linkplain Types#comparable comparable}. */
public final class Values {
    private Values() {}

    /** Orders two values. Strings go by UTF-16 unit, enums by ordinal, bytes and UUIDs unsigned. */
    public static int compare(Object a, Object b) {
        if (a instanceof Integer x && b instanceof Integer y) {
            return Integer.compare(x, y);
        } else if (a instanceof String x && b instanceof String y) {
            return x.compareTo(y);
        } else if (a instanceof Number x && b instanceof Number y) {
            return Numbers.compare(x, y);
        } else if (a instanceof LocalDate x && b instanceof LocalDate y) {
            return x.compareTo(y);
        } else if (a instanceof LocalDateTime x && b instanceof LocalDateTime y) {
            return x.compareTo(y);
        }
        return compareOthers(a, b);
    }

    @SuppressWarnings("unchecked") // The classes are checked first.
    private static int compareOthers(Object left, Object right) {
        Object a = plain(left);
        Object b = plain(right);
        if (a instanceof String && !(b instanceof String)) {
            return -Integer.signum(compareOthers(b, a));
        }
        if (b instanceof String text) {
            if (a instanceof Enum<?> constant) {
                return constant.name().compareTo(text);
            } else if (a instanceof UUID) {
                b = Casts.convertValue(text, UUID.class);
            } else if (Types.isTemporal(a.getClass())) {
                b = Temporals.parse(text);
            }
        }
        if (a instanceof Number x && b instanceof Number y) {
            return Numbers.compare(x, y);
        } else if (Types.isTemporal(a.getClass()) && Types.isTemporal(b.getClass())) {
            return Temporals.compare(a, b);
        } else if (a instanceof byte[] x && b instanceof byte[] y) {
            return Arrays.compareUnsigned(x, y);
        } else if (a instanceof UUID x && b instanceof UUID y) {
            int high = Long.compareUnsigned(x.getMostSignificantBits(), y.getMostSignificantBits());
            return high != 0 ? high : Long.compareUnsigned(x.getLeastSignificantBits(), y.getLeastSignificantBits());
        } else if (a instanceof Comparable<?> && declaredClass(a).isInstance(b)) {
            return ((Comparable<Object>) a).compareTo(b);
        }
        throw new PersistenceException("Cannot order a " + left.getClass().getName() + " against a "
                + right.getClass().getName() + ".");
    }

    private static Class<?> declaredClass(Object value) {
        return value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    }

    /** Tells whether two values are equal. Classes that queries know nothing of are asked with {@code equals}. */
    public static boolean equal(Object a, Object b) {
        if (a instanceof String x && b instanceof String y) {
            return x.equals(y);
        } else if (a instanceof Number x && b instanceof Number y) {
            return Numbers.compare(x, y) == 0;
        } else if (a.equals(b) && a.getClass() == b.getClass()) {
            return true;
        }
        Object x = plain(a);
        Object y = plain(b);
        if (x instanceof Object[] || y instanceof Object[]) {
            return keyOf(x).equals(keyOf(y));
        }
        return (isOrdered(x) && isOrdered(y))
                ? Types.comparable(declaredClass(x), declaredClass(y)) && compare(x, y) == 0
                : x.equals(y);
    }

    private static boolean isOrdered(Object value) {
        return value instanceof String
                || value instanceof Number
                || value instanceof Enum<?>
                || value instanceof UUID
                || value instanceof byte[]
                || Types.isTemporal(value.getClass());
    }

    /**
     * Returns a form of the value whose {@code equals} and {@code hashCode} agree with {@link #equal}, for hash tables.
     * An {@code Object[]} is a row of values. A string that stands for an enum, a UUID or a date must be converted first.
     */
    public static @Nullable Object key(@Nullable Object value) {
        return value == null ? null : keyOf(value);
    }

    private static Object keyOf(Object original) {
        if (original instanceof String || original instanceof Long) {
            return original;
        }
        Object value = plain(original);
        if (value instanceof Number number) {
            return Numbers.key(number);
        } else if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        } else if (value instanceof Object[] row) {
            @Nullable Object[] keys = new Object[row.length];
            for (int i = 0; i < keys.length; i++) {
                keys[i] = key(row[i]);
            }
            return Arrays.asList(keys);
        }
        return Types.isTemporal(value.getClass()) ? Temporals.key(value) : value;
    }

    /** Replaces the rarer classes of text, bytes and numbers with the usual one. */
    static Object plain(Object value) {
        if (value instanceof Character) {
            return value.toString();
        } else if (value instanceof Year year) {
            return year.getValue();
        } else if (value instanceof char[] characters) {
            return new String(characters);
        } else if (value instanceof Character[] characters) {
            StringBuilder text = new StringBuilder(characters.length);
            for (Character character : characters) {
                text.append(character);
            }
            return text.toString();
        } else if (value instanceof Byte[] boxed) {
            byte[] bytes = new byte[boxed.length];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = boxed[i];
            }
            return bytes;
        }
        return value;
    }
}
