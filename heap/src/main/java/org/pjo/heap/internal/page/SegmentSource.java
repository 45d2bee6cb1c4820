package org.pjo.heap.internal.page;

import org.pjo.heap.internal.storage.Mapping;

/** Where the memory of segments comes from. */
public interface SegmentSource {
    /** Returns where the heap is, for messages. */
    String location();

    /** Returns the base-two logarithm of a segment's size. */
    int segmentShift();

    /** Maps a segment that exists. */
    Mapping map(int segment);

    /** Makes a zeroed segment and maps it. */
    Mapping create(int segment);

    /** Makes sure that there is space for the pages that were never used. Whoever is about to use one calls this. */
    default void reserveSparePages() {}

    /** Gives up the space of a segment that is no longer mapped. */
    void delete(int segment);

    /** Names the place of a segment's bytes, for messages. */
    String describe(int segment);
}
