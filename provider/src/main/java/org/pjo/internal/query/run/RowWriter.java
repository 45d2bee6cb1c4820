package org.pjo.internal.query.run;

/** Computes what a bulk statement writes for one entity. */
interface RowWriter {
    /** Adds the writes for the current rows. */
    void write(Frame frame, Batch batch);

    /** Tells whether no constraint can tell the writes in several batches from the same writes in one. */
    boolean isDivisible();
}
