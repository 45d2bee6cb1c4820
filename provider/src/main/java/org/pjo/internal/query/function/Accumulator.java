package org.pjo.internal.query.function;

import org.jspecify.annotations.Nullable;

/** The running state of an aggregate over one group. The caller leaves out nulls and, for DISTINCT, repeats. */
public interface Accumulator {
    void add(Object value);

    /** Takes several values as their sum. Only a sum and an average can. */
    default void addSum(Object sum, long values) {
        throw new UnsupportedOperationException();
    }

    /** Returns the aggregate of the values so far: null over none, except for a count. */
    @Nullable
    Object result();
}
