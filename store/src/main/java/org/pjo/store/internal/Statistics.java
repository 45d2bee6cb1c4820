package org.pjo.store.internal;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorStatistics;

/**
 * A heap's figures, for monitoring.
 *
 * @param commits the commits that wrote, those of the catalog included
 * @param flushes the flushes of the log, each of which may serve many commits
 * @param flushNanos how long they took in all
 * @param bytesInUse the size of the pages that are not free
 * @param failure why the heap takes no more writes, or null if it does
 */
public record Statistics(
        long commits,
        long flushes,
        long flushNanos,
        long bytesInUse,
        CollectorStatistics collector,
        @Nullable String failure) {}
