package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;

/** Computes a term for the current rows. */
@FunctionalInterface
interface Evaluator {
    @Nullable
    Object evaluate(Frame frame);

    /** Tells whether a condition is true, as opposed to false or unknown. */
    default boolean holds(Frame frame) {
        return evaluate(frame) instanceof Boolean result && result;
    }

    static @Nullable Object[] all(Evaluator[] evaluators, Frame frame) {
        @Nullable Object[] values = new Object[evaluators.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = evaluators[i].evaluate(frame);
        }
        return values;
    }
}
