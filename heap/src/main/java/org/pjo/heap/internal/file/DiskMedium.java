package org.pjo.heap.internal.file;

import java.io.IOException;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.page.Redo;
import org.pjo.heap.internal.storage.AnonymousMemory;

/**
 * A heap on an ordinary disk. Segments are mapped privately, so the kernel never writes a changed page behind our back.
 * A commit appends to the redo log, and checkpoints carry the pages to their files.
 */
final class DiskMedium implements Medium {
    /** A commit is flushed on the second tick after it at the latest. */
    private static final long FLUSH_TICK_MILLIS = 400;

    private final HeapFiles files;
    private final Failure failure;
    private final RedoLog log;
    private final Pages pages;
    private final Checkpointer checkpointer;
    private final Background flusher;
    private long endAtLastTick;

    private DiskMedium(HeapFiles files, Durability durability, Tuning tuning) {
        Header header = files.header().current();
        this.files = files;
        this.failure = new Failure(files.storage());
        this.log = new RedoLog(files, durability == Durability.PROCESS, failure);
        this.pages = new Pages(files.segments(), header.segmentCount(), anonymousMemory(), new Redo(log), null);
        this.checkpointer = new Checkpointer(files, pages, log, failure, tuning);
        this.flusher = new Background("PJO flusher", FLUSH_TICK_MILLIS, this::tick);
    }

    static DiskMedium open(HeapFiles files, Durability durability, Tuning tuning) {
        DiskMedium medium = new DiskMedium(files, durability, tuning);
        if (tuning.background()) {
            medium.checkpointer.start();
            medium.flusher.start();
        }
        return medium;
    }

    @Override
    public Pages pages() {
        return pages;
    }

    @Override
    public AnonymousMemory anonymousMemory() {
        return files.storage().anonymousMemory();
    }

    @Override
    public void checkWritable() {
        failure.check();
    }

    @Override
    public void committed() {
        checkpointer.committed();
    }

    @Override
    public void settle(Durability durability) {
        if (durability == Durability.SYNC) {
            log.settle();
        }
        checkpointer.throttle();
    }

    @Override
    public void checkpoint() {
        checkpointer.run();
    }

    @Override
    public void shrink() {
        checkpointer.shrink();
    }

    @Override
    public Activity activity() {
        return Activity.of(
                pages, log.flushes().count(), log.flushes().nanos(), checkpointer.pagesWritten(), failure.message());
    }

    @Override
    public boolean hasSpareHeader() {
        try {
            return files.header().isRedundant();
        } catch (IOException e) {
            throw Faults.refused(files.storage(), "read its header", e);
        }
    }

    @Override
    public void close() {
        checkpointer.stop();
        flusher.stop();
        int segments = pages.memory().segmentCount();
        try {
            try (log) {
                if (!failure.happened()) {
                    // First, so that a checkpoint that finds the disk full costs no commit its durability.
                    log.settle();
                    checkpointer.finish();
                }
            } finally {
                checkpointer.releaseRetired();
                if (pages.withdraw()) {
                    files.trim();
                }
                files.close(segments);
            }
        } catch (IOException e) {
            throw Faults.refused(files.storage(), "close its files", e);
        }
    }

    /** Flushes what was there at the last tick. Under load a checkpoint has mostly covered it, and the log stays in memory. */
    private void tick() {
        if (!failure.happened()) {
            log.flushes().await(endAtLastTick);
            endAtLastTick = log.end();
        }
    }
}
