package org.pjo.heap.internal.collector;

/** A part of a cycle, done in steps of some microseconds, each under the heap's lock. Writers may run between any two. */
public interface Job {
    /** Names the job in events and progress. */
    String name();

    /** Does a little work, and tells whether more is left. The next job starts only once the last step is committed. */
    boolean step();

    /** Estimates how much is done, from 0 to 1. */
    double progress();
}
