package org.pjo.heap.internal.collector;

/** How much a cycle is wanted, from least to most. */
public enum Need {
    NONE,
    /** Some objects are written far more often than others. */
    SORTING,
    /** There may be garbage. */
    SOMETIME,
    /** Without one, the files grow out of proportion. */
    NOW,
    /** Garbage comes faster than the collector's share of the time removes it. */
    BEHIND
}
