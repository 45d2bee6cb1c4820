package org.pjo.internal.query.run;

import java.util.function.IntFunction;

/** Gives the rows of each input in turn. */
final class Append implements Operator {
    private final Operator[] inputs;

    Append(Operator[] inputs) {
        this.inputs = inputs;
    }

    @Override
    public Cursor open(Frame frame) {
        return chain(inputs.length, i -> inputs[i].open(frame));
    }

    /** Chains some cursors, opening each when it is reached. */
    static Cursor chain(int count, IntFunction<Cursor> parts) {
        return new Cursor() {
            private Cursor current = EMPTY;
            private int opened;

            @Override
            public boolean next() {
                while (!current.next()) {
                    if (opened == count) {
                        return false;
                    }
                    current = parts.apply(opened++);
                }
                return true;
            }
        };
    }
}
