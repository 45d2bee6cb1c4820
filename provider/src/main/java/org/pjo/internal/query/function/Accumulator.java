package org.pjo.internal.query.function;

import org.jspecify.annotations.Nullable;

/** The running state of an aggregate over one group. The caller leaves out nulls and, for DISTINCT, repeats. */
public interface Accumulator {
    void add(Object value);

    /** Returns the aggregate of the values so far: null over none, except for a count. */
    @Nullable
    Object result();
}
