package org.pjo.heap.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/** The two copies of the {@link Header}. Writing a new one is the moment at which a checkpoint takes effect. */
public final class HeaderFile implements Closeable {
    public static final String NAME = "header";

    private static final String UNFINISHED = "header.new";
    private static final int STRIDE = 4096;

    private final StorageFile file;
    private volatile Header current;

    /** The copy that is known to be good and durable. */
    private int anchor;

    private HeaderFile(StorageFile file, Header current, int anchor) {
        this.file = file;
        this.current = current;
        this.anchor = anchor;
    }

    /** Reads the header, first making that of an empty heap if there is no heap. */
    static HeaderFile open(Storage storage, int segmentShift) throws IOException {
        if (!storage.has(NAME)) {
            checkNoHeap(storage, storage.list());
            create(storage, Header.atRest(segmentShift, 0, 0));
        }
        StorageFile file = storage.open(NAME);
        try {
            HeaderFile header = read(file, storage.location());
            if (header.current.segmentCount() == 0) {
                // Before any other file is made, since those without a header are a damaged heap.
                storage.flushNames();
            }
            return header;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    Header current() {
        return current;
    }

    /** Tells whether both copies are whole. Under a heap at rest, one that is not is damage that has cost nothing yet. */
    synchronized boolean isRedundant() throws IOException {
        byte[] bytes = new byte[Header.SIZE];
        for (long position = 0; position <= STRIDE; position += STRIDE) {
            if (file.size() < position + bytes.length) {
                return false;
            }
            file.read(position, bytes, 0, bytes.length);
            if (Header.decode(bytes, NAME) == null) {
                return false;
            }
        }
        return true;
    }

    /** Makes both copies durable. */
    void flush() throws IOException {
        file.flush();
    }

    /** Moves to the next checkpoint, durably. */
    void advance(int segmentCount, int sparePages, int firstLog, long firstFrame) throws IOException {
        Header now = current;
        write(new Header(
                now.generation() + 1, now.segmentShift(), segmentCount, sparePages, firstLog, firstFrame, 0, 0));
    }

    /** Names another log for the same segments, durably. */
    void advance(int firstLog, long firstFrame) throws IOException {
        Header now = current;
        advance(now.segmentCount(), now.sparePages(), firstLog, firstFrame);
    }

    /** Notes, durably, that the first segments have every frame before one. */
    void advancePartly(int segments, long frame) throws IOException {
        Header now = current;
        write(new Header(
                now.generation() + 1,
                now.segmentShift(),
                now.segmentCount(),
                now.sparePages(),
                now.firstLog(),
                now.firstFrame(),
                segments,
                frame));
    }

    private synchronized void write(Header next) throws IOException {
        byte[] bytes = next.encode();
        file.write((long) (1 - anchor) * STRIDE, bytes, 0, bytes.length);
        file.flush();
        file.write((long) anchor * STRIDE, bytes, 0, bytes.length);
        anchor = 1 - anchor;
        current = next;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static void checkNoHeap(Storage storage, Set<String> names) {
        if (names.stream().anyMatch(name -> SegmentFiles.isSegment(name) || HeapFiles.LOGS.contains(name))) {
            throw new CorruptHeapException(storage.location(), "the file '" + NAME + "' is missing");
        }
    }

    /** Writes the first header of a directory whose other files are flushed. */
    static void create(Storage storage, Header first) throws IOException {
        byte[] header = first.encode();
        byte[] both = Arrays.copyOf(header, 2 * STRIDE);
        System.arraycopy(header, 0, both, STRIDE, header.length);
        try (StorageFile file = storage.open(UNFINISHED)) {
            file.write(0, both, 0, both.length);
            file.flush();
        }
        storage.rename(UNFINISHED, NAME);
    }

    private static HeaderFile read(StorageFile file, String location) throws IOException {
        Header best = null;
        int anchor = 0;
        boolean ours = file.size() < Header.SIZE;
        for (int copy = 0; copy < 2 && file.size() >= (long) copy * STRIDE + Header.SIZE; copy++) {
            byte[] bytes = new byte[Header.SIZE];
            file.read((long) copy * STRIDE, bytes, 0, bytes.length);
            ours |= Header.hasMagic(bytes);
            Header header = Header.decode(bytes, location);
            if (header != null && (best == null || header.generation() > best.generation())) {
                best = header;
                anchor = copy;
            }
        }
        if (best != null) {
            return new HeaderFile(file, best, anchor);
        }
        if (ours) {
            throw new CorruptHeapException(location, "neither copy in the file '" + NAME + "' is whole");
        }
        throw new HeapException("Cannot open the heap at " + location + ": its file '" + NAME
                + "' was not written by PJO. Set pjo.heap to another directory.");
    }
}
