package org.pjo.heap.internal.file;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.page.Redo;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.storage.Storage;

/**
 * Brings the files to the latest whole state, at every open: undo what was half written, replay the commits since, and
 * make the result a checkpoint. A crash in here leaves files from which it can start again.
 */
final class Recovery {
    private Recovery() {}

    static void run(Storage storage, HeaderFile headerFile, SegmentFiles segments) throws IOException {
        Header header = headerFile.current();
        segments.checkPresent(header.segmentCount());
        headerFile.flush();
        UndoFile.rollBack(storage, segments, header);
        segments.deleteFrom(header.segmentCount());

        Pages pages = new Pages(segments, header.segmentCount(), storage.anonymousMemory(), null, null);
        try {
            replay(storage, header, pages);
            // The logs' names must be durable before a checkpoint or a commit relies on them.
            for (String name : List.of(UndoFile.NAME, RedoLog.NAMES.get(0), RedoLog.NAMES.get(1))) {
                storage.open(name).close();
            }
            storage.flushNames();
            try (Snapshot state = pages.snapshot(true)) {
                long firstFrame = ThreadLocalRandom.current().nextLong(1, 1L << 62);
                new Checkpoint(storage, segments, headerFile)
                        .write(state, pages.writer().takeDirty(), 0, firstFrame);
            }
        } finally {
            pages.close();
        }
    }

    private static void replay(Storage storage, Header header, Pages pages) throws IOException {
        Writer writer = pages.writer();
        new RedoReader(storage, header).readInto((frame, length, first, last) -> {
            if (first) {
                // Whatever came before without a last frame was rolled back when it ran.
                writer.rollback();
            }
            Redo.replay(frame, length, writer);
            if (last) {
                pages.versions().publish(writer.commit());
            }
        });
        writer.rollback();
    }
}
