package org.pjo.internal.query.function;

import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.Duration;
import org.pjo.internal.query.syntax.ArithmeticOperator;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;

/**
 * The arithmetic operators, with JPQL's numeric promotion. As in SQL, overflow and division by zero are errors, and
 * whole numbers divide to a whole number. Promotion looks at the values, so {@code count * :factor} keeps the fraction
 * of a factor whose type was not known when the query was resolved.
 */
public final class Arithmetic {
    private Arithmetic() {}

    /** Resolves a binary operator. */
    public static Scalar resolve(ArithmeticOperator operator, Class<?> leftType, Class<?> rightType, Span span) {
        Class<?> left = Types.boxed(leftType);
        Class<?> right = Types.boxed(rightType);
        if (mayBeNumber(left) && mayBeNumber(right)) {
            Class<?> type = isVague(left) && isVague(right)
                    ? Number.class
                    : NumberKind.of(left).wider(NumberKind.of(right)).type();
            return Scalar.binary(
                    type,
                    isVague(left) ? type : left,
                    isVague(right) ? type : right,
                    (a, b) -> apply(operator, number(a), number(b)));
        }
        Scalar temporal = Intervals.operator(operator, left, right);
        if (temporal == null) {
            boolean joinsText = operator == ArithmeticOperator.ADD && (Types.isText(left) || Types.isText(right));
            String advice = joinsText
                    ? " Join strings with || or concat()."
                    : Types.isTemporal(left) && Types.isNumber(right) ? " Give the number a unit, as in: 7 day." : "";
            throw new InvalidQueryException(
                    "Cannot compute " + left.getSimpleName() + " " + operator.symbol() + " " + right.getSimpleName()
                            + "." + advice,
                    span);
        }
        return temporal;
    }

    /** Resolves unary minus. */
    public static Scalar negate(Class<?> operand, Span span) {
        Class<?> type = Types.boxed(operand);
        if (type == Duration.class) {
            return Scalar.unary(type, type, value -> ((Duration) value).negated());
        }
        if (!mayBeNumber(type)) {
            throw new InvalidQueryException("Cannot negate a " + type.getSimpleName() + ".", span);
        }
        Class<?> result = isVague(type) ? Number.class : type;
        return Scalar.unary(result, result, value -> negate(number(value)));
    }

    static Number negate(Number number) {
        return Numbers.convert(apply(ArithmeticOperator.SUBTRACT, 0, number), number.getClass());
    }

    static boolean isVague(Class<?> type) {
        return type == Object.class || type == Number.class;
    }

    static boolean mayBeNumber(Class<?> type) {
        return type == Object.class || Types.isNumber(type);
    }

    static Number number(Object value) {
        return value instanceof Number number ? number : (Number) Casts.convertValue(value, BigDecimal.class);
    }

    static Number apply(ArithmeticOperator operator, Number a, Number b) {
        NumberKind left = Numbers.kind(a);
        NumberKind right = Numbers.kind(b);
        NumberKind kind = left.wider(right);
        if ((operator == ArithmeticOperator.DIVIDE || operator == ArithmeticOperator.MODULO) && isZero(b)) {
            throw new PersistenceException("Division by zero in " + a + " " + operator.symbol() + " " + b
                    + ". Divide by nullif(x, 0) to get null instead.");
        }
        try {
            if (kind == NumberKind.INTEGER) {
                return Math.toIntExact(longs(operator, a.longValue(), b.longValue()));
            } else if (kind == NumberKind.LONG) {
                return longs(operator, a.longValue(), b.longValue());
            } else if (kind == NumberKind.BIG_INTEGER) {
                return integers(operator, Numbers.integer(a), Numbers.integer(b));
            } else if ((left == NumberKind.BIG_DECIMAL || right == NumberKind.BIG_DECIMAL)
                    && Numbers.isFinite(a)
                    && Numbers.isFinite(b)) {
                // Rounding once, at the end, makes price * 1.1 the number that a person expects.
                return Numbers.convert(decimals(operator, Numbers.decimal(a), Numbers.decimal(b)), kind.type());
            }
        } catch (ArithmeticException e) {
            throw new PersistenceException(
                    a + " " + operator.symbol() + " " + b + " is out of range for "
                            + kind.type().getSimpleName() + ". Cast an operand to a wider type.",
                    e);
        }
        double result = doubles(operator, a.doubleValue(), b.doubleValue());
        return kind == NumberKind.FLOAT ? (Number) (float) result : (Number) result;
    }

    private static boolean isZero(Number number) {
        return number instanceof BigDecimal decimal ? decimal.signum() == 0 : number.doubleValue() == 0;
    }

    private static long longs(ArithmeticOperator operator, long a, long b) {
        return switch (operator) {
            case ADD -> Math.addExact(a, b);
            case SUBTRACT -> Math.subtractExact(a, b);
            case MULTIPLY -> Math.multiplyExact(a, b);
            case DIVIDE -> b == -1 ? Math.negateExact(a) : a / b;
            case MODULO -> a % b;
        };
    }

    private static double doubles(ArithmeticOperator operator, double a, double b) {
        // Adding zero leaves no negative zero, which SQL does not have.
        return 0.0
                + switch (operator) {
                    case ADD -> a + b;
                    case SUBTRACT -> a - b;
                    case MULTIPLY -> a * b;
                    case DIVIDE -> a / b;
                    case MODULO -> a % b;
                };
    }

    private static BigInteger integers(ArithmeticOperator operator, BigInteger a, BigInteger b) {
        return switch (operator) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divide(b);
            case MODULO -> a.remainder(b);
        };
    }

    private static BigDecimal decimals(ArithmeticOperator operator, BigDecimal a, BigDecimal b) {
        return switch (operator) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> quotient(a, b);
            case MODULO -> a.remainder(b);
        };
    }

    /** Keeps at least 34 digits, and at least the dividend's scale, so that 10.00 / 2 is 5.00. */
    private static BigDecimal quotient(BigDecimal a, BigDecimal b) {
        int digits = Math.max(MathContext.DECIMAL128.getPrecision(), a.precision() + b.precision());
        BigDecimal result = a.divide(b, new MathContext(digits));
        return result.scale() < a.scale() ? result.setScale(a.scale()) : result;
    }
}
