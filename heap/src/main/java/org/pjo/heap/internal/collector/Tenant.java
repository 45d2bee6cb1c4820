package org.pjo.heap.internal.collector;

import java.util.List;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.internal.page.PageSource;

/** The owner of the pages of one shape, which alone knows what refers to them. The caller holds the heap's lock. */
public interface Tenant {
    /** Stands for the end of the work on a page. */
    int DONE = -1;

    int pageShape();

    /** Returns the jobs that find and free what no root reaches. An owner that frees at once has none. */
    default List<Job> tracing() {
        return List.of();
    }

    /**
     * Does one step of packing a page's content, or what lies beneath it, into fewer pages.
     *
     * @param from 0, or what the step before returned; the page may have changed since
     * @return where to go on, or {@link #DONE}
     */
    int pack(long page, int from, CollectorSettings settings);

    /** Does one step, as {@link #pack} does, of moving a page's content to newly allocated pages and freeing it. */
    int vacate(long page, int from, CollectorSettings settings);

    /** Writes what steps have kept in memory, before their commit. */
    default void settle() {}

    /** Returns how much of a page its content would take when packed, from 0 to 1. This needs no lock. */
    double fill(PageSource source, long page);

    /** Counts the bytes that it has stopped using. This needs no lock, and may be a little late. */
    long bytesReleased();

    /** Tells how much it wants a cycle, for reasons that its pages do not show. This needs no lock. */
    default Need need() {
        return Need.NONE;
    }

    /** Counts the objects that tracing has freed. */
    default long objectsFreed() {
        return 0;
    }
}
