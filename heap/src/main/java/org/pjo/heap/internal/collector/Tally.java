package org.pjo.heap.internal.collector;

import java.time.Duration;
import org.pjo.heap.CollectorStatistics;

/** The collector's running totals. */
final class Tally {
    private long cycles;
    private long cyclesBehind;
    private long pauses;
    private long pauseNanos;
    private long longestNanos;
    private long objectsFreed;
    private long bytesReturned;

    synchronized void pause(long nanos) {
        pauses++;
        pauseNanos += nanos;
        longestNanos = Math.max(longestNanos, nanos);
    }

    synchronized void cycle(boolean behind, long freed, long returned) {
        cycles++;
        cyclesBehind += behind ? 1 : 0;
        objectsFreed += freed;
        bytesReturned += returned;
    }

    synchronized CollectorStatistics read(long pagesWritten) {
        return new CollectorStatistics(
                cycles,
                cyclesBehind,
                pauses,
                Duration.ofNanos(pauseNanos),
                Duration.ofNanos(longestNanos),
                objectsFreed,
                bytesReturned,
                pagesWritten);
    }
}
