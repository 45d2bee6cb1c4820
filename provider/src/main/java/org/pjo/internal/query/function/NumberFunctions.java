package org.pjo.internal.query.function;

import static org.pjo.internal.query.function.Arithmetic.number;

import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import org.pjo.internal.query.syntax.ArithmeticOperator;

/** The functions on numbers. */
final class NumberFunctions {
    static final Set<String> NAMES = Set.of(
            "abs",
            "ceiling",
            "ceil",
            "floor",
            "round",
            "trunc",
            "truncate",
            "sign",
            "mod",
            "sqrt",
            "exp",
            "ln",
            "log",
            "log10",
            "power",
            "pow",
            "pi",
            "sin",
            "cos",
            "tan",
            "cot",
            "asin",
            "acos",
            "atan",
            "atan2",
            "sinh",
            "cosh",
            "tanh",
            "degrees",
            "radians",
            "bitand",
            "bitor",
            "bitxor",
            "rand",
            "random");

    private NumberFunctions() {}

    static Scalar resolve(Signature call) {
        return switch (call.name()) {
            case "abs" -> sameType(call, n -> Numbers.compare(n, 0) < 0 ? Arithmetic.negate(n) : n);
            case "ceiling", "ceil" -> sameType(call, n -> round(n, 0, RoundingMode.CEILING));
            case "floor" -> sameType(call, n -> round(n, 0, RoundingMode.FLOOR));
            case "round" -> rounding(call, RoundingMode.HALF_UP);
            case "trunc", "truncate" ->
                call.size() == 2 && Types.isTemporal(call.types().get(0))
                        ? TimeFunctions.truncate(call)
                        : rounding(call, RoundingMode.DOWN);
            case "sign" ->
                Scalar.unary(
                        Integer.class, call.arity(1, 1).number(0), n -> Integer.signum(Numbers.compare(number(n), 0)));
            case "mod" -> mod(call.arity(2, 2));
            case "sqrt" -> real(call, Math::sqrt);
            case "exp" -> real(call, Math::exp);
            case "ln" -> real(call, Math::log);
            case "log" -> call.size() == 1 ? real(call, Math::log) : real2(call, NumberFunctions::log);
            case "log10" -> real(call, Math::log10);
            case "power", "pow" -> real2(call, Math::pow);
            case "pi" -> Scalar.strict(Double.class, call.expect(0), a -> Math.PI);
            case "sin" -> real(call, Math::sin);
            case "cos" -> real(call, Math::cos);
            case "tan" -> real(call, Math::tan);
            case "cot" -> real(call, x -> 1 / Math.tan(x));
            case "asin" -> real(call, Math::asin);
            case "acos" -> real(call, Math::acos);
            case "atan" -> real(call, Math::atan);
            case "atan2" -> real2(call, Math::atan2);
            case "sinh" -> real(call, Math::sinh);
            case "cosh" -> real(call, Math::cosh);
            case "tanh" -> real(call, Math::tanh);
            case "degrees" -> real(call, Math::toDegrees);
            case "radians" -> real(call, Math::toRadians);
            case "bitand" -> bits(call, (a, b) -> a & b);
            case "bitor" -> bits(call, (a, b) -> a | b);
            case "bitxor" -> bits(call, (a, b) -> a ^ b);
            case "rand", "random" -> {
                call.arity(0, 0);
                yield Scalar.changing(
                        Double.class, true, () -> ThreadLocalRandom.current().nextDouble());
            }
            default -> throw new IllegalStateException(call.name());
        };
    }

    private static Scalar sameType(Signature call, UnaryOperator<Number> body) {
        Class<?> type = call.arity(1, 1).number(0);
        return Scalar.unary(type, type, n -> body.apply(number(n)));
    }

    private static Scalar rounding(Signature call, RoundingMode mode) {
        return Scalar.strict(
                call.arity(1, 2).number(0),
                call.expect(1, Number.class, Integer.class),
                a -> round(number(a[0]), a.length > 1 ? StringFunctions.whole(a[1]) : 0, mode));
    }

    private static Number round(Number number, int places, RoundingMode mode) {
        if (!Numbers.isFinite(number)) {
            return number;
        }
        BigDecimal exact = Numbers.decimal(number);
        if (places >= exact.scale()) {
            return number;
        }
        // Any place further left than the number's first digit gives the same zero.
        BigDecimal rounded = exact.setScale(Math.max(places, Math.min(0, exact.scale() - exact.precision() - 1)), mode);
        return Numbers.convert(rounded.scale() < 0 ? rounded.setScale(0) : rounded, number.getClass());
    }

    /** The specification makes the result an Integer, which holds the remainder of any whole number by an Integer. */
    private static Scalar mod(Signature call) {
        NumberKind dividend = NumberKind.of(call.number(0));
        NumberKind divisor = NumberKind.of(call.number(1));
        Class<?> type = (dividend.isIntegral() ? divisor : dividend.wider(divisor)).type();
        return Scalar.binary(type, dividend.type(), divisor.type(), (a, b) -> {
            Number remainder = Arithmetic.apply(ArithmeticOperator.MODULO, number(a), number(b));
            Object narrowed = Casts.exact(remainder, type);
            return narrowed == null ? remainder : narrowed;
        });
    }

    private static double log(double base, double value) {
        return base == 10 ? Math.log10(value) : Math.log(value) / Math.log(base);
    }

    private static Scalar real(Signature call, DoubleUnaryOperator body) {
        call.expect(1, Number.class);
        return Scalar.unary(
                Double.class,
                Double.class,
                n -> defined(call, body.applyAsDouble(number(n).doubleValue()), n));
    }

    private static Scalar real2(Signature call, DoubleBinaryOperator body) {
        call.expect(2, Number.class, Number.class);
        return Scalar.binary(
                Double.class,
                Double.class,
                Double.class,
                (a, b) -> defined(
                        call,
                        body.applyAsDouble(number(a).doubleValue(), number(b).doubleValue()),
                        a,
                        b));
    }

    private static Double defined(Signature call, double result, Object... arguments) {
        if (!Double.isFinite(result) && Arrays.stream(arguments).allMatch(a -> Numbers.isFinite(number(a)))) {
            throw new PersistenceException(
                    call.name() + "() has no finite value for " + Arrays.toString(arguments) + ".");
        }
        return result;
    }

    private static Scalar bits(Signature call, LongBinaryOperator body) {
        call.expect(2, Number.class, Number.class);
        Class<?> type = NumberKind.of(call.common()) == NumberKind.INTEGER ? Integer.class : Long.class;
        return Scalar.binary(
                type,
                type,
                type,
                (a, b) -> Numbers.convert(body.applyAsLong(Intervals.whole(a), Intervals.whole(b)), type));
    }
}
