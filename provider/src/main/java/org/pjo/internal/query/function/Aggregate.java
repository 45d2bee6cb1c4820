package org.pjo.internal.query.function;

import java.util.function.Supplier;

/** An aggregate function resolved for the type of its argument. */
public record Aggregate(Class<?> type, Supplier<Accumulator> accumulators) {
    /** Starts a group. */
    public Accumulator start() {
        return accumulators.get();
    }
}
