package org.pjo.heap.internal.collector;

/** Why a cycle runs. Only some are worth giving segments back for: a heap that churns would need them again at once. */
enum Cause {
    REQUESTED(true),
    /** The segments are much larger than their content. */
    SLACK(true),
    /** Much has been allocated since the last cycle. */
    GARBAGE(false),
    /** References were dropped, or some objects are written far more than others. */
    UPKEEP(false);

    final boolean shrinks;

    Cause(boolean shrinks) {
        this.shrinks = shrinks;
    }
}
