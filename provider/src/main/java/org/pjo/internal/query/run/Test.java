package org.pjo.internal.query.run;

/** A condition that is never unknown. */
@FunctionalInterface
interface Test extends Evaluator {
    @Override
    boolean holds(Frame frame);

    @Override
    default Object evaluate(Frame frame) {
        return holds(frame);
    }
}
