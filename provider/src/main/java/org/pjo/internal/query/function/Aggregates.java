package org.pjo.internal.query.function;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Span;

/** Finds an aggregate function, with the result types of the specification. */
public final class Aggregates {
    static final Set<String> NAMES = Set.of(
            "count",
            "sum",
            "avg",
            "min",
            "max",
            "every",
            "bool_and",
            "bool_or",
            "var_pop",
            "var_samp",
            "variance",
            "stddev_pop",
            "stddev_samp",
            "stddev",
            "listagg",
            "string_agg",
            "group_concat");

    private Aggregates() {}

    /** Tells whether a name in lower case is that of an aggregate. */
    public static boolean isAggregate(String name) {
        return NAMES.contains(name);
    }

    /** Tells whether a name in lower case is that of an aggregate that joins strings. */
    public static boolean joinsText(String name) {
        return name.equals("listagg") || name.equals("string_agg") || name.equals("group_concat");
    }

    /** Resolves an aggregate. Several arguments come to its accumulator as one {@code Object[]}. */
    public static Aggregate resolve(String name, List<? extends Class<?>> argumentTypes, Span span) {
        Signature call = Signature.of(name.toLowerCase(Locale.ROOT), argumentTypes, span);
        if (call.name().equals("count")) {
            return new Aggregate(Long.class, Count::new);
        } else if (joinsText(call.name())) {
            boolean sorted = call.size() > JoinedText.FIRST_KEY
                    && (call.size() - JoinedText.FIRST_KEY) % JoinedText.KEY_WIDTH == 0;
            call.arity(1, sorted ? call.size() : JoinedText.FIRST_KEY);
            return new Aggregate(String.class, JoinedText::new);
        }
        Class<?> type = call.arity(1, 1).types().get(0);
        return switch (call.name()) {
            case "min" -> fold(type, (a, b) -> Values.compare(b, a) < 0 ? b : a);
            case "max" -> fold(type, (a, b) -> Values.compare(b, a) > 0 ? b : a);
            case "sum" ->
                type == Duration.class ? fold(type, (a, b) -> ((Duration) a).plus((Duration) b)) : sum(call.number(0));
            case "avg" -> {
                call.number(0);
                yield new Aggregate(Double.class, Average::new);
            }
            case "every", "bool_and" -> fold(condition(call), (a, b) -> (Boolean) a && (Boolean) b);
            case "bool_or" -> fold(condition(call), (a, b) -> (Boolean) a || (Boolean) b);
            case "var_pop" -> spread(call, false, false);
            case "var_samp", "variance" -> spread(call, true, false);
            case "stddev_pop" -> spread(call, false, true);
            case "stddev_samp", "stddev" -> spread(call, true, true);
            default -> throw call.error("There is no aggregate function '" + name + "'.");
        };
    }

    private static Class<?> condition(Signature call) {
        call.check(0, type -> type == Boolean.class, "a condition");
        return Boolean.class;
    }

    private static Aggregate fold(Class<?> type, BinaryOperator<Object> step) {
        return new Aggregate(type, () -> new Fold(step));
    }

    private static Aggregate sum(Class<?> argument) {
        Class<?> type = switch (NumberKind.of(argument)) {
            case INTEGER, LONG -> argument == Number.class ? Number.class : Long.class;
            case FLOAT, DOUBLE -> Double.class;
            case BIG_INTEGER -> BigInteger.class;
            case BIG_DECIMAL -> BigDecimal.class;
        };
        return new Aggregate(type, Sum::new);
    }

    private static Aggregate spread(Signature call, boolean sample, boolean root) {
        call.number(0);
        return new Aggregate(Double.class, () -> new Spread(sample, root));
    }

    private static final class Count implements Accumulator {
        private long count;

        @Override
        public void add(Object value) {
            count++;
        }

        @Override
        public Object result() {
            return count;
        }
    }

    private static final class Fold implements Accumulator {
        private final BinaryOperator<Object> step;
        private @Nullable Object result;

        Fold(BinaryOperator<Object> step) {
            this.step = step;
        }

        @Override
        public void add(Object value) {
            result = result == null ? value : step.apply(result, value);
        }

        @Override
        public @Nullable Object result() {
            return result;
        }
    }

    /**
     * Sums in three parts, so that each class of value takes its fastest exact way. Only the total must fit its type:
     * the order of the rows cannot cause an overflow.
     */
    private static class Sum implements Accumulator {
        long count;
        NumberKind kind = NumberKind.LONG;
        private long whole;
        private BigDecimal exact = BigDecimal.ZERO;
        private double floating;
        /** What rounding has lost from {@code floating} (Neumaier's summation). */
        private double lost;

        @Override
        public void add(Object value) {
            Number number = Arithmetic.number(value);
            NumberKind added = Numbers.kind(number);
            count++;
            kind = kind.wider(added);
            if (added.fitsLong()) {
                long term = number.longValue();
                long total = whole + term;
                if (((whole ^ total) & (term ^ total)) < 0) {
                    exact = exact.add(BigDecimal.valueOf(whole));
                    total = term;
                }
                whole = total;
            } else if (added.isFloating()) {
                double term = number.doubleValue();
                double total = floating + term;
                lost += Math.abs(floating) >= Math.abs(term) ? (floating - total) + term : (term - total) + floating;
                floating = total;
            } else {
                exact = exact.add(Numbers.decimal(number));
            }
        }

        @Override
        public final void addSum(Object sum, long values) {
            add(sum);
            count += values - 1;
        }

        final BigDecimal exactPart() {
            return exact.add(BigDecimal.valueOf(whole));
        }

        final double approximate() {
            return (Double.isFinite(floating) ? floating + lost : floating)
                    + exactPart().doubleValue();
        }

        @Override
        public @Nullable Object result() {
            if (count == 0) {
                return null;
            } else if (kind == NumberKind.LONG && exact.signum() == 0) {
                return whole;
            }
            return kind.isFloating() ? (Object) approximate() : Numbers.convert(exactPart(), kind.type());
        }
    }

    private static final class Average extends Sum {
        @Override
        public @Nullable Object result() {
            if (count == 0) {
                return null;
            }
            if (kind.isFloating()) {
                return approximate() / (double) count;
            }
            BigDecimal total = exactPart();
            int scale = total.scale();
            double divisor = scale < 0 ? Double.NaN : (double) count * Math.pow(10, scale);
            // Where doubles hold both exactly, their quotient is the nearest one too.
            return total.precision() <= Numbers.DOUBLE_DIGITS && divisor < Numbers.EXACT_DOUBLES
                    ? total.movePointRight(scale).doubleValue() / divisor
                    : total.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
                            .doubleValue();
        }
    }

    /** Welford's variance. */
    private static final class Spread implements Accumulator {
        private final boolean sample;
        private final boolean root;
        private long count;
        private double mean;
        private double squares;

        Spread(boolean sample, boolean root) {
            this.sample = sample;
            this.root = root;
        }

        @Override
        public void add(Object value) {
            double x = Arithmetic.number(value).doubleValue();
            double before = x - mean;
            count++;
            mean += before / (double) count;
            squares += before * (x - mean);
        }

        @Override
        public @Nullable Object result() {
            long divisor = sample ? count - 1 : count;
            if (divisor <= 0) {
                return null;
            }
            double variance = squares / (double) divisor;
            return root ? Math.sqrt(variance) : variance;
        }
    }
}
