package org.pjo.heap.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.page.Remapper;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.heap.internal.storage.StorageFile;

/** Decides when to checkpoint, and does it beside the writer, from a snapshot. */
final class Checkpointer {
    private static final long LOOK_EVERY_MILLIS = 1000;

    /** How far past the threshold on pages commits may run before they wait for the disk. */
    private static final int SLACK = 4;

    /** After so many looks with no commit, the logs are emptied and cut down. */
    private static final int IDLE_LOOKS = 2;

    /** The room for all logs of a small heap, as a multiple of the least redo that is worth a checkpoint. */
    private static final int LEAST_ROOM = 18;

    private final HeapFiles files;
    private final Pages pages;
    private final RedoLog log;
    private final Failure failure;
    private final Tuning tuning;
    private final Checkpoint checkpoint;
    private final Remapper remapper;
    private final Background thread = new Background("PJO checkpointer", LOOK_EVERY_MILLIS, this::look);

    /** Held for a whole checkpoint, and taken before the heap's lock. */
    private final ReentrantLock running = new ReentrantLock();

    private volatile boolean due;
    private volatile boolean overdue;
    private boolean stopped;
    private long writtenSinceRemap;
    private volatile long pagesWritten;
    private long lastEnd;
    private int idleLooks;

    /** Whether a checkpoint has come since the logs were last cut down. */
    private volatile boolean logsGrew;

    Checkpointer(HeapFiles files, Pages pages, RedoLog log, Failure failure, Tuning tuning) {
        this.files = files;
        this.pages = pages;
        this.log = log;
        this.failure = failure;
        this.tuning = tuning;
        this.checkpoint = new Checkpoint(files.storage(), files.segments(), files.header());
        this.remapper = new Remapper(pages.memory(), pages.versions(), pages.writer());
    }

    void start() {
        thread.start();
    }

    /** Ends all checkpoints but those that {@link #run} is called for. */
    void stop() {
        thread.stop();
        running.lock();
        try {
            stopped = true;
        } finally {
            running.unlock();
        }
    }

    /**
     * Looks at the thresholds, under the heap's lock. Waiting until the log is as large as the changed pages keeps a
     * checkpoint's cost in proportion to the commits that it covers.
     */
    void committed() {
        int dirty = pages.writer().dirtyCount();
        if (dirty < tuning.dirtyPages() && log.size() < tuning.logBytes()) {
            return;
        }
        long limit = logLimit();
        if (dirty >= tuning.dirtyPages() || log.size() >= Math.min(limit / 4 * 3, Page.address(dirty))) {
            if (!due) {
                due = true;
                thread.wake();
            }
            if (dirty >= SLACK * tuning.dirtyPages() || log.size() >= limit) {
                overdue = true;
            }
        }
    }

    /**
     * Returns how large each redo file may grow. With {@link #undoLimit}, that keeps the directory within 1.6 times the segments. A
     * small heap gets more, since it would otherwise do little but checkpoint.
     */
    private long logLimit() {
        long share = Math.max(segmentBytes() / 5, (LEAST_ROOM * tuning.logBytes() - segmentBytes()) / 2);
        return Math.min(Math.max(share, 3 * tuning.logBytes()), SLACK * Page.address(tuning.dirtyPages()));
    }

    /** Returns about how much a checkpoint overwrites at a time. */
    private long undoLimit() {
        return Math.max(segmentBytes() / 5, 4 * tuning.logBytes());
    }

    private long segmentBytes() {
        return (long) pages.memory().segmentCount() << pages.memory().segmentShift();
    }

    long pagesWritten() {
        return pagesWritten;
    }

    /** Makes a committer do the checkpoint itself once the disk has fallen far behind. */
    void throttle() {
        if (overdue && !pages.lock().isHeldByCurrentThread() && !running.isHeldByCurrentThread()) {
            try {
                runIfDue();
            } catch (HeapException e) {
                // This commit is in the log. The next one is told.
                System.getLogger("org.pjo.heap").log(Level.ERROR, "A checkpoint failed", e);
            }
        }
    }

    void run() {
        running.lock();
        try {
            failure.check();
            unlessBeingCopied(this::writeCheckpoint);
        } finally {
            running.unlock();
        }
    }

    /** Writes a checkpoint, and then gives back the space of the logs and of the segments that it does not need. */
    void shrink() {
        running.lock();
        try {
            failure.check();
            if (!stopped) {
                unlessBeingCopied(this::emptyLogs);
                dropSpareSegments();
            }
        } finally {
            running.unlock();
        }
    }

    /** Writes the last checkpoint and marks the heap as closed. While it is being copied, the next opener does that. */
    void finish() {
        running.lock();
        try {
            unlessBeingCopied(() -> {
                writeCheckpoint();
                files.bringToRest();
            });
        } finally {
            running.unlock();
        }
    }

    void releaseRetired() {
        pages.lock().lock();
        try {
            remapper.releaseRetired();
        } finally {
            pages.lock().unlock();
        }
    }

    private void look() {
        idleLooks = log.end() == lastEnd ? idleLooks + 1 : 0;
        lastEnd = log.end();
        if (idleLooks >= IDLE_LOOKS && logsGrew && !failure.happened()) {
            shrink();
        } else {
            runIfDue();
        }
    }

    private void runIfDue() {
        running.lock();
        try {
            if (!stopped && !failure.happened()) {
                if (due) {
                    unlessBeingCopied(this::writeCheckpoint);
                }
                releaseRetired();
            }
        } finally {
            running.unlock();
        }
    }

    private void dropSpareSegments() {
        pages.shrink(() ->
                Math.max(files.header().current().segmentCount(), (int) PageAllocator.segmentCount(pages.writer())));
    }

    private void emptyLogs() throws IOException {
        log.trimIdleFile(0);
        writeCheckpoint();
        trimLogs(0, 0);
        pages.lock().lock();
        try {
            // This has work only if there was nothing to checkpoint, and so nobody to keep waiting.
            log.trimActiveFileIfEmpty();
        } finally {
            pages.lock().unlock();
        }
        logsGrew = false;
    }

    private void trimLogs(long redo, long undo) throws IOException {
        log.trimIdleFile(redo);
        if (log.isUsed() && files.storage().size(UndoFile.NAME) > undo) {
            try (StorageFile file = files.storage().open(UndoFile.NAME)) {
                file.truncate(undo);
            }
        }
    }

    private void unlessBeingCopied(FileWork work) {
        try (Closeable exclusion = files.storage().excludeCopiers()) {
            if (exclusion != null) {
                work.run();
            }
        } catch (IOException e) {
            throw failure.stop(e);
        }
    }

    private void writeCheckpoint() throws IOException {
        Snapshot state;
        int[] changed;
        int firstLog;
        long firstFrame;
        pages.lock().lock();
        try {
            due = false;
            overdue = false;
            // With no frame, every change so far was rolled back.
            if (pages.writer().dirtyCount() == 0 || !log.isUsed()) {
                return;
            }
            state = pages.snapshot(true);
            try {
                changed = pages.writer().takeDirty();
            } catch (OutOfMemoryError e) {
                state.close();
                throw e;
            }
            log.switchFiles();
            firstLog = log.active();
            firstFrame = log.end();
        } finally {
            pages.lock().unlock();
        }
        try (state) {
            int[] rest = checkpoint.writeAhead(state, changed, Page.number(undoLimit()), log, firstFrame);
            checkpoint.write(state, rest, firstLog, firstFrame);
        } catch (IOException | RuntimeException | Error e) {
            // The log is still good, and later commits are refused, so make the earlier ones durable now.
            log.settle();
            throw failure.stop(e);
        }
        log.flushes().markDurable(firstFrame);
        pagesWritten = pagesWritten() + changed.length;
        logsGrew = true;
        // With room for the last transaction and the step by which a file grows, so that a steady load cuts nothing.
        trimLogs(
                logLimit() + tuning.logBytes() / 4,
                undoLimit() + (2L << pages.memory().segmentShift()));
        writtenSinceRemap += changed.length;
        if (writtenSinceRemap >= tuning.privatePages() && !stopped) {
            writtenSinceRemap = 0;
            giveMemoryBack();
        }
    }

    private void giveMemoryBack() {
        // Counted without the lock: a wrong count only moves the moment.
        int[] reclaimable = IntStream.range(0, pages.memory().segmentCount())
                .map(remapper::reclaimable)
                .toArray();
        if (Arrays.stream(reclaimable).sum() < tuning.privatePages()) {
            return;
        }
        for (int index = 0; index < reclaimable.length; index++) {
            if (reclaimable[index] > 0) {
                pages.lock().lock();
                try {
                    remapper.remap(index);
                    remapper.releaseRetired();
                } finally {
                    pages.lock().unlock();
                }
            }
        }
    }
}
