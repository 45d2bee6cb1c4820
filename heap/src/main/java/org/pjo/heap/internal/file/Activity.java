package org.pjo.heap.internal.file;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.Pages;

/**
 * What a heap has done since it was opened.
 *
 * @param commits those that changed something
 * @param flushes those of the redo log, each of which may serve many commits
 * @param pagesWritten the pages that checkpoints wrote to the segment files
 * @param failure why it takes no more writes, or null while it does
 */
public record Activity(
        long commits,
        long flushes,
        long flushNanos,
        long pagesWritten,
        @Nullable String failure) {
    static Activity of(Pages pages, long flushes, long flushNanos, long pagesWritten, @Nullable String failure) {
        return new Activity(pages.writer().commits(), flushes, flushNanos, pagesWritten, failure);
    }
}
