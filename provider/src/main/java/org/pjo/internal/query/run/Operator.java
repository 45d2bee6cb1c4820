package org.pjo.internal.query.run;

/** A step of a plan, ready to run. */
@FunctionalInterface
interface Operator {
    /** Starts the step for the current rows of the steps that enclose it. */
    Cursor open(Frame frame);
}
