package org.pjo.internal.context.id;

/** A thread-safe source of numbers that are never given twice. */
interface Counter {

    long next();

    /** Makes sure that later numbers lie beyond one that is in use. */
    void advancePast(long used);
}
