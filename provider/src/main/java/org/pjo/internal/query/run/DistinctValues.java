package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Accumulator;
import org.pjo.internal.query.spill.KeyedEntries;
import org.pjo.internal.query.spill.Memory;

/** The values that the {@code DISTINCT} aggregates of some groups have seen, which share one step's memory. */
final class DistinctValues {
    private final Frame frame;
    private final List<Accumulator> accumulators = new ArrayList<>(0);
    private long bytes;

    /** The values that came when the memory was full, each with the number of its accumulator. */
    private @Nullable KeyedEntries waiting;

    DistinctValues(Frame frame) {
        this.frame = frame;
    }

    /** Starts a tally that hands each value to an aggregate once. Its result is right only after {@link #finish}. */
    Tally tally(Evaluator argument, Accumulator accumulator) {
        int number = accumulators.size();
        accumulators.add(accumulator);
        KeyNumbers seen = new KeyNumbers();
        return new Tally() {
            @Override
            void add(Frame same) {
                long integer = argument instanceof Integral integral ? integral.longValue(same) : Integral.OTHER;
                if (integer != Integral.OTHER && seen.findInteger(integer) != KeyNumbers.ABSENT) {
                    return;
                }
                Object value = argument.evaluate(same);
                if (value != null && bytes <= Memory.SHARE) {
                    long before = seen.bytes();
                    if (seen.size() == seen.add(value)) {
                        accumulator.add(value);
                        bytes += seen.bytes() - before;
                    }
                } else if (value != null && seen.find(value) == KeyNumbers.ABSENT) {
                    postpone(number, value);
                }
            }

            @Override
            @Nullable
            Object result() {
                return accumulator.result();
            }
        };
    }

    private void postpone(int number, Object value) {
        if (waiting == null) {
            waiting = new KeyedEntries(frame);
        }
        waiting.add(new Object[] {number, value}, null);
    }

    /** Hands over the values that had to wait. */
    void finish() {
        if (waiting != null) {
            waiting.drain((key, nothing) -> {
                Object[] pair = (Object[]) Objects.requireNonNull(key);
                accumulators.get((Integer) pair[0]).add(pair[1]);
                return repeated -> {};
            });
        }
    }
}
