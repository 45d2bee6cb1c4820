package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;

/** Computes a value the first time that an execution needs it. */
final class Memo implements Evaluator {
    private static final Object NULL = new Object();

    private final int slot;
    private final Evaluator value;

    Memo(int slot, Evaluator value) {
        this.slot = slot;
        this.value = value;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        Object known = frame.memo[slot];
        if (known == null) {
            return compute(frame);
        }
        return known == NULL ? null : known;
    }

    @NotInlined
    private @Nullable Object compute(Frame frame) {
        Object known = value.evaluate(frame);
        frame.memo[slot] = known == null ? NULL : known;
        return known;
    }
}
