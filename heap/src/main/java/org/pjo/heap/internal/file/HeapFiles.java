package org.pjo.heap.internal.file;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.storage.Storage;

/** The files of an open heap. Its header is at rest until the first write, and again after a clean close. */
public final class HeapFiles {
    static final List<String> LOGS = List.of(UndoFile.NAME, RedoLog.NAMES.get(0), RedoLog.NAMES.get(1));

    private final Storage storage;
    private final HeaderFile header;
    private final SegmentFiles segments;

    HeapFiles(Storage storage, HeaderFile header) {
        this.storage = storage;
        this.header = header;
        this.segments = new SegmentFiles(storage, header.current());
    }

    /** Recovers or creates the heap in a storage, which the result owns and closes. */
    public static Medium open(Storage storage, Durability durability, Tuning tuning) {
        HeaderFile header = null;
        try {
            header = HeaderFile.open(storage, tuning.segmentShift());
            HeapFiles files = new HeapFiles(storage, header);
            files.segments.checkWhole();
            if (!header.current().isAtRest() || hasAnyLog(storage)) {
                Recovery.run(files, null);
            }
            return storage.isPersistentMemory()
                    ? new PersistentMemoryMedium(files)
                    : DiskMedium.open(files, durability, tuning);
        } catch (IOException e) {
            HeapException refusal = Faults.refused(storage, "be opened", e);
            abandon(storage, header, refusal);
            throw refusal;
        } catch (RuntimeException | Error e) {
            abandon(storage, header, e);
            throw e;
        }
    }

    Storage storage() {
        return storage;
    }

    HeaderFile header() {
        return header;
    }

    SegmentFiles segments() {
        return segments;
    }

    /** Makes the logs, and a header that tells the next opener to read them. */
    Header startWriting(Failure failure) throws IOException {
        for (String name : LOGS) {
            storage.open(name).close();
        }
        try {
            storage.flushNames();
            header.advance(0, ThreadLocalRandom.current().nextLong(1, 1L << 62));
        } catch (IOException e) {
            throw failure.stop(e);
        }
        return header.current();
    }

    private static boolean hasAnyLog(Storage storage) throws IOException {
        for (String name : LOGS) {
            if (storage.has(name)) {
                return true;
            }
        }
        return false;
    }

    static void checkLogsPresent(Storage storage) throws IOException {
        for (String name : LOGS) {
            if (!storage.has(name)) {
                throw new CorruptHeapException(
                        storage.location(), "it was not closed, and the file '" + name + "' is missing");
            }
        }
    }

    /** Marks the heap as closed and deletes its logs. The segments must hold every commit. */
    void bringToRest() throws IOException {
        if (!header.current().isAtRest()) {
            header.advance(Header.AT_REST, 0);
            deleteLogs();
        }
    }

    /** Gives back the unused end of the last segment of a heap at rest, none of which may be mapped. */
    void trim() {
        Header last = header.current();
        if (last.isAtRest() && last.sparePages() > 0) {
            segments.trim(last.segmentCount() - 1, last.lastLength());
        }
    }

    void deleteLogs() throws IOException {
        // Both copies first, so that neither asks for logs that are gone.
        header.flush();
        for (String name : LOGS) {
            storage.delete(name);
        }
    }

    /** Closes the files, without the segments that a reader kept from going earlier. */
    void close(int segmentsMade) throws IOException {
        try (storage;
                header) {
            for (int index = header.current().segmentCount();
                    header.current().isAtRest() && index < segmentsMade;
                    index++) {
                segments.delete(index);
            }
        }
    }

    private static void abandon(Storage storage, @Nullable HeaderFile header, Throwable cause) {
        try (storage) {
            if (header != null) {
                header.close();
            }
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }
}
