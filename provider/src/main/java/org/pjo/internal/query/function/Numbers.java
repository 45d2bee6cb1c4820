package org.pjo.internal.query.function;

import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * Numbers of different classes as one line of values. A floating-point number stands for the decimal that prints it,
 * so that a {@code float} attribute holding 1.1 equals the literal {@code 1.1}.
 */
final class Numbers {
    /** Every decimal of this many digits survives the trip to a double and back. */
    static final int DOUBLE_DIGITS = 15;

    /** Every whole number below this is a double that prints as itself. */
    static final double EXACT_DOUBLES = 1e15;

    /** More whole digits than any column holds: converting {@code 1e999999999} would take minutes. */
    private static final int MAX_DIGITS = 100_000;

    private static final int LONG_DIGITS = 19;

    private Numbers() {}

    static NumberKind kind(Object number) {
        return NumberKind.of(number.getClass());
    }

    static int compare(Number a, Number b) {
        NumberKind left = kind(a);
        NumberKind right = kind(b);
        if (left.fitsLong() && right.fitsLong()) {
            return Long.compare(a.longValue(), b.longValue());
        }
        if (left.isFloating() || right.isFloating()) {
            // Adding zero makes the two zeros one.
            double x = a.doubleValue() + 0.0;
            double y = b.doubleValue() + 0.0;
            // Reading a float as a decimal moves it by less than this, so only near ties need the slow way.
            boolean apart = Math.abs(x - y) > 1e-6 * Math.abs(x) + Float.MIN_NORMAL;
            if (left == right || apart) {
                return Double.compare(x, y);
            } else if (!isFinite(a) || !isFinite(b)) {
                return Double.compare(isFinite(a) ? 0 : x, isFinite(b) ? 0 : y);
            }
        }
        return decimal(a).compareTo(decimal(b));
    }

    /** Returns a Long, else a Double, else a BigDecimal: the first that holds the number. */
    static Object key(Number number) {
        NumberKind kind = kind(number);
        if (kind.fitsLong()) {
            return kind == NumberKind.LONG ? number : (Object) number.longValue();
        }
        if (!isFinite(number)) {
            return number.doubleValue();
        }
        if (kind == NumberKind.DOUBLE && Math.abs(number.doubleValue()) < EXACT_DOUBLES) {
            return number.doubleValue() == (double) number.longValue() ? (Object) number.longValue() : number;
        }
        BigDecimal exact = decimal(number).stripTrailingZeros();
        if (exact.scale() <= 0
                && wholeDigits(exact) <= LONG_DIGITS
                && exact.toBigInteger().bitLength() < Long.SIZE) {
            return exact.longValue();
        }
        double near = exact.doubleValue();
        boolean survives = Double.isFinite(near)
                && ((exact.precision() <= DOUBLE_DIGITS
                                && Math.abs(near) >= Double.MIN_NORMAL
                                && Math.abs(near) < EXACT_DOUBLES)
                        || BigDecimal.valueOf(near).compareTo(exact) == 0);
        return survives ? (Object) near : exact;
    }

    static boolean isFinite(Number number) {
        return !kind(number).isFloating() || Double.isFinite(number.doubleValue());
    }

    static BigDecimal decimal(Number number) {
        if (!isFinite(number)) {
            throw outOfRange(number, BigDecimal.class);
        }
        return switch (kind(number)) {
            case INTEGER, LONG -> BigDecimal.valueOf(number.longValue());
            case BIG_INTEGER -> new BigDecimal((BigInteger) number);
            case BIG_DECIMAL -> (BigDecimal) number;
            case FLOAT, DOUBLE -> new BigDecimal(number.toString());
        };
    }

    /** Rounds half away from zero. */
    static BigInteger integer(Number number) {
        if (number instanceof BigInteger whole) {
            return whole;
        }
        BigDecimal exact = decimal(number);
        if (wholeDigits(exact) > MAX_DIGITS) {
            throw outOfRange(number, BigInteger.class);
        }
        return wholeDigits(exact) < 0
                ? BigInteger.ZERO
                : exact.setScale(0, RoundingMode.HALF_UP).toBigInteger();
    }

    private static long wholeDigits(BigDecimal number) {
        return (long) number.precision() - number.scale();
    }

    /** Converts to a boxed numeric class, rounding where it must and refusing what is out of range. */
    static Number convert(Number number, Class<?> type) {
        if (type.isInstance(number)) {
            return number;
        } else if (type == Double.class) {
            double wide = number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
            return inRange(Double.isFinite(wide) || !isFinite(number), wide, number, type);
        } else if (type == Float.class) {
            return inRange(Float.isFinite(number.floatValue()) || !isFinite(number), number.floatValue(), number, type);
        } else if (type == BigDecimal.class) {
            return decimal(number);
        } else if (type == BigInteger.class) {
            return integer(number);
        }
        long whole = whole(number, type);
        if (type == Long.class) {
            return whole;
        } else if (type == Integer.class) {
            return inRange(whole == (int) whole, (int) whole, number, type);
        } else if (type == Short.class) {
            return inRange(whole == (short) whole, (short) whole, number, type);
        } else if (type == Byte.class) {
            return inRange(whole == (byte) whole, (byte) whole, number, type);
        }
        throw outOfRange(number, type);
    }

    private static long whole(Number number, Class<?> type) {
        if (kind(number).fitsLong()) {
            return number.longValue();
        }
        BigInteger rounded = integer(number);
        return inRange(rounded.bitLength() < Long.SIZE, rounded, number, type).longValue();
    }

    private static Number inRange(boolean fits, Number converted, Number original, Class<?> type) {
        if (!fits) {
            throw outOfRange(original, type);
        }
        return converted;
    }

    static PersistenceException outOfRange(Object value, Class<?> type) {
        return new PersistenceException("The value " + value + " is out of range for " + type.getSimpleName() + ".");
    }
}
