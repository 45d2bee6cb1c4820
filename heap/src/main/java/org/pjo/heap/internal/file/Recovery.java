package org.pjo.heap.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.page.Redo;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.storage.Storage;

/**
 * Brings the files of a heap that was not closed to the latest whole state: undo what was half written, replay the
 * commits since, and make the result a checkpoint. A crash in here leaves files from which it can start again.
 */
final class Recovery {

    private Recovery() {}

    /**
     * Recovers, and leaves the header at rest.
     *
     * @param losses null to refuse damage; otherwise the commits up to it are kept, and this hears of the rest
     */
    static void run(HeapFiles files, @Nullable Consumer<String> losses) throws IOException {
        Storage storage = files.storage();
        Header header = files.header().current();
        if (!header.isAtRest()) {
            HeapFiles.checkLogsPresent(storage);
            // A pass of its own, so that a damaged log is refused before anything is written.
            RedoReader trial = new RedoReader(storage, header);
            trial.readInto((frame, length, first, last) -> {});
            tolerate(trial::checkNothingFollows, losses);
        }
        Closeable exclusion = awaitCopiers(storage);
        try (exclusion) {
            // A killed process may have left the header in the kernel's cache only.
            files.header().flush();
            if (header.isAtRest()) {
                // The crash came while the logs were being made or deleted, and may have torn the other copy.
                files.header().advance(Header.AT_REST, 0);
            } else {
                restore(files, header, losses);
            }
            files.deleteLogs();
        }
    }

    private static void restore(HeapFiles files, Header header, @Nullable Consumer<String> losses) throws IOException {
        Storage storage = files.storage();
        SegmentFiles segments = files.segments();
        UndoFile.rollBack(storage, segments, header);
        segments.deleteFrom(header.segmentCount());
        Pages pages = new Pages(segments, header.segmentCount(), storage.anonymousMemory(), null, null);
        try {
            tolerate(() -> replay(storage, header, pages), losses);
            pages.writer().rollback();
            try (Snapshot state = pages.snapshot(true)) {
                new Checkpoint(storage, segments, files.header())
                        .write(state, pages.writer().takeDirty(), Header.AT_REST, 0);
            }
        } finally {
            pages.close();
        }
        segments.deleteFrom(files.header().current().segmentCount());
    }

    /** Waits until no other process is copying the files, and keeps the next from starting. */
    static Closeable awaitCopiers(Storage storage) throws IOException {
        Closeable exclusion = storage.excludeCopiers();
        if (exclusion == null) {
            System.getLogger("org.pjo.heap").log(Level.INFO, "Waiting for a backup of {0} to end", storage.location());
        }
        for (; exclusion == null; exclusion = storage.excludeCopiers()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new IOException("interrupted while waiting for a backup to end");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return exclusion;
    }

    private static void replay(Storage storage, Header header, Pages pages) throws IOException {
        Writer writer = pages.writer();
        new RedoReader(storage, header).readInto((frame, length, first, last) -> {
            if (first) {
                // Whatever came before without a last frame was rolled back when it ran.
                writer.rollback();
            }
            try {
                boolean early = RedoLog.numberOf(frame) < header.aheadFrame();
                Redo.replay(frame, length, early ? (long) header.aheadSegments() << header.segmentShift() : 0, writer);
            } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
                throw new CorruptHeapException(storage.location(), "a commit in its redo log makes no sense", e);
            }
            if (last) {
                pages.versions().publish(writer.commit());
            }
        });
    }

    private static void tolerate(FileWork step, @Nullable Consumer<String> losses) throws IOException {
        try {
            step.run();
        } catch (CorruptHeapException e) {
            if (losses == null) {
                throw e;
            }
            losses.accept("The last commits are lost: " + e.damage() + ".");
        }
    }
}
