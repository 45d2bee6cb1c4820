package org.pjo.internal.query.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Accumulator;
import org.pjo.internal.query.function.Aggregate;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;

/** One aggregate over the rows of one group so far. It is a class, since that is faster to call for each row than an interface. */
abstract class Tally {
    abstract void add(Frame frame);

    abstract @Nullable Object result();

    /** Returns what starts a group's tally for an aggregate, apart from its filter. */
    static Function<DistinctValues, Tally> of(Query.AggregateCall call, Evaluators evaluators) {
        if (call.name().equals("count") && !call.distinct()) {
            Test counted = counted(call, evaluators);
            return seen -> new Count(counted);
        }
        Evaluator argument = evaluators.of(call.argument());
        Aggregate function = call.function();
        if (call.distinct()) {
            return seen -> seen.tally(argument, function.start());
        }
        Function<DistinctValues, Tally> unboxed = switch (call.name()) {
            case "sum", "avg" ->
                argument instanceof Integral integral
                        ? seen -> new IntegerSum(integral, function.start())
                        : DecimalSum.of(call, argument, evaluators);
            case "min", "max" -> Extreme.of(call, argument, evaluators);
            default -> null;
        };
        return unboxed != null ? unboxed : seen -> new General(argument, function.start());
    }

    /** Returns the test for the rows that a count takes, or null if it takes all. */
    static @Nullable Test counted(Query.AggregateCall count, Evaluators evaluators) {
        return count.argument() instanceof Term.Constant constant && constant.value() != null
                ? null
                : Conditions.isNull(count.argument(), false, evaluators);
    }

    /** Counts the rows that pass a test, or all. */
    static final class Count extends Tally {
        private final @Nullable Test counted;
        private long count;

        Count(@Nullable Test counted) {
            this.counted = counted;
        }

        @Override
        void add(Frame frame) {
            if (counted == null || counted.holds(frame)) {
                count++;
            }
        }

        @Override
        Object result() {
            return count;
        }
    }

    /** Adds up small integers itself, and leaves the other values, and any overflow, to the aggregate. */
    static final class IntegerSum extends Tally {
        private static final long SMALL = 1L << 61;

        private final Integral argument;
        private final Accumulator rest;
        private long sum;
        private long count;

        IntegerSum(Integral argument, Accumulator rest) {
            this.argument = argument;
            this.rest = rest;
        }

        @Override
        void add(Frame frame) {
            long value = argument.longValue(frame);
            if (value > -SMALL && value < SMALL && Math.abs(sum) < SMALL) {
                sum += value;
                count++;
                return;
            }
            Object other = argument.evaluate(frame);
            if (other != null) {
                rest.add(other);
            }
        }

        @Override
        @Nullable
        Object result() {
            if (count > 0) {
                rest.addSum(sum, count);
            }
            return rest.result();
        }
    }

    /** Hands each value to the aggregate. */
    static final class General extends Tally {
        private final Evaluator argument;
        private final Accumulator accumulator;

        General(Evaluator argument, Accumulator accumulator) {
            this.argument = argument;
            this.accumulator = accumulator;
        }

        @Override
        void add(Frame frame) {
            Object value = argument.evaluate(frame);
            if (value != null) {
                accumulator.add(value);
            }
        }

        @Override
        @Nullable
        Object result() {
            return accumulator.result();
        }
    }
}
