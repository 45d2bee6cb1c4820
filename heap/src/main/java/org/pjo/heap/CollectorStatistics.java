package org.pjo.heap;

import java.time.Duration;

/**
 * What a heap's collector has done since the heap was opened.
 *
 * @param cycles those that ran to their end
 * @param cyclesBehind those in which garbage came so fast that the collector took more than its share
 * @param pauses the quanta, during each of which writers waited
 * @param pauseTime their sum
 * @param longestPause the longest of them
 * @param objectsFreed the stored objects that no root reached, each leaf of a large one counted apart
 * @param bytesReturned the size of the segments that were given back
 * @param pagesWritten the pages that checkpoints wrote, whoever changed them
 */
public record CollectorStatistics(
        long cycles,
        long cyclesBehind,
        long pauses,
        Duration pauseTime,
        Duration longestPause,
        long objectsFreed,
        long bytesReturned,
        long pagesWritten) {}
