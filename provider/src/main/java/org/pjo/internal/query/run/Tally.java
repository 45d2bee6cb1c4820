package org.pjo.internal.query.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Accumulator;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;

/** One aggregate over the rows of one group so far. */
interface Tally {
    void add(Frame frame);

    @Nullable
    Object result();

    /** Returns what starts a group's tally for an aggregate, apart from its filter. */
    static Function<DistinctValues, Tally> of(Query.AggregateCall call, Evaluators evaluators) {
        if (call.name().equals("count") && !call.distinct()) {
            Evaluator missing = call.argument() instanceof Term.Constant constant && constant.value() != null
                    ? null
                    : Conditions.isNull(call.argument(), evaluators);
            return seen -> new Count(missing);
        }
        Evaluator argument = evaluators.of(call.argument());
        if (call.name().equals("sum") && !call.distinct() && argument instanceof Integral integral) {
            return seen -> new IntegerSum(integral, call.function().start());
        }
        Function<DistinctValues, Tally> decimals =
                call.name().equals("sum") && !call.distinct() ? DecimalSum.of(call, argument, evaluators) : null;
        if (decimals != null) {
            return decimals;
        }
        return call.distinct()
                ? seen -> seen.tally(argument, call.function().start())
                : seen -> new General(argument, call.function().start());
    }

    /** Counts the rows for which a value is not missing. */
    final class Count implements Tally {
        private final @Nullable Evaluator missing;
        private long count;

        Count(@Nullable Evaluator missing) {
            this.missing = missing;
        }

        @Override
        public void add(Frame frame) {
            if (missing == null || !missing.holds(frame)) {
                count++;
            }
        }

        @Override
        public Object result() {
            return count;
        }
    }

    /** Adds up small integers itself, and leaves the other values, and any overflow, to the aggregate. */
    final class IntegerSum implements Tally {
        private static final long SMALL = 1L << 61;

        private final Integral argument;
        private final Accumulator rest;
        private long sum;
        private boolean any;

        IntegerSum(Integral argument, Accumulator rest) {
            this.argument = argument;
            this.rest = rest;
        }

        @Override
        public void add(Frame frame) {
            long value = argument.longValue(frame);
            if (value > -SMALL && value < SMALL && Math.abs(sum) < SMALL) {
                sum += value;
                any = true;
                return;
            }
            Object other = argument.evaluate(frame);
            if (other != null) {
                rest.add(other);
            }
        }

        @Override
        public @Nullable Object result() {
            if (any) {
                rest.add(sum);
            }
            return rest.result();
        }
    }

    /** Hands each value to the aggregate. */
    record General(Evaluator argument, Accumulator accumulator) implements Tally {
        @Override
        public void add(Frame frame) {
            Object value = argument.evaluate(frame);
            if (value != null) {
                accumulator.add(value);
            }
        }

        @Override
        public @Nullable Object result() {
            return accumulator.result();
        }
    }
}
