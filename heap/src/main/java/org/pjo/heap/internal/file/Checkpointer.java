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

/** Decides when to checkpoint, and does it beside the writer, from a snapshot. */
final class Checkpointer {
    private static final long LOOK_EVERY_MILLIS = 1000;

    /** How far past the thresholds commits may run before they wait for the disk. */
    private static final int SLACK = 4;

    private final HeapFiles files;
    private final Pages pages;
    private final RedoLog log;
    private final Failure failure;
    private final Tuning tuning;
    private final Checkpoint checkpoint;
    private final Remapper remapper;
    private final Background thread = new Background("PJO checkpointer", LOOK_EVERY_MILLIS, this::runIfDue);

    /** Held for a whole checkpoint, and taken before the heap's lock. */
    private final ReentrantLock running = new ReentrantLock();

    private volatile boolean due;
    private volatile boolean overdue;
    private boolean stopped;
    private long writtenSinceRemap;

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
        if (dirty >= tuning.dirtyPages() || log.size() >= Math.max(tuning.logBytes(), Page.address(dirty))) {
            if (!due) {
                due = true;
                thread.wake();
            }
            if (dirty >= SLACK * tuning.dirtyPages() || log.size() >= SLACK * Page.address(tuning.dirtyPages())) {
                overdue = true;
            }
        }
    }

    /** Makes a committer do the checkpoint itself once the disk has fallen far behind. */
    void throttle() {
        if (overdue && !pages.lock().isHeldByCurrentThread()) {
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
            unlessBeingCopied(false);
        } finally {
            running.unlock();
        }
    }

    /** Writes the last checkpoint and marks the heap as closed. While it is being copied, the next opener does that. */
    void finish() {
        running.lock();
        try {
            unlessBeingCopied(true);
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

    private void runIfDue() {
        running.lock();
        try {
            if (!stopped && !failure.happened()) {
                if (due) {
                    unlessBeingCopied(false);
                }
                releaseRetired();
            }
        } finally {
            running.unlock();
        }
    }

    private void unlessBeingCopied(boolean last) {
        try (Closeable exclusion = files.storage().excludeCopiers()) {
            if (exclusion != null) {
                writeCheckpoint();
                if (last) {
                    files.bringToRest();
                }
            }
        } catch (IOException e) {
            throw failure.stop(e);
        }
    }

    private void writeCheckpoint() {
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
            checkpoint.write(state, changed, firstLog, firstFrame);
        } catch (IOException | RuntimeException | Error e) {
            // The log is still good, and later commits are refused, so make the earlier ones durable now.
            log.settle();
            throw failure.stop(e);
        }
        log.flushes().markDurable(firstFrame);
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
