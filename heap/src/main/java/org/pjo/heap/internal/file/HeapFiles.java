package org.pjo.heap.internal.file;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.storage.Storage;

/** The files of an open heap, recovered. */
public final class HeapFiles {
    private final Storage storage;
    private final HeaderFile header;
    private final SegmentFiles segments;

    private HeapFiles(Storage storage, HeaderFile header) {
        this.storage = storage;
        this.header = header;
        this.segments = new SegmentFiles(storage, header.current().segmentShift());
    }

    /** Recovers or creates the heap in a storage, which the result owns and closes. */
    public static Medium open(Storage storage, Durability durability, Tuning tuning) {
        HeaderFile header = null;
        try {
            header = HeaderFile.open(storage, tuning.segmentShift());
            HeapFiles files = new HeapFiles(storage, header);
            Recovery.run(storage, header, files.segments);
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

    /** Closes the files. If the header covers everything, the logs are deleted. */
    void close(boolean atRest) throws IOException {
        try (storage;
                header) {
            if (atRest) {
                header.flush();
                storage.delete(UndoFile.NAME);
                for (String name : RedoLog.NAMES) {
                    storage.delete(name);
                }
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
