package org.pjo.heap.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.zip.CRC32C;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Redo;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/**
 * The commits since the last checkpoint, as one run of numbered frames. A checkpoint switches to the other of two files,
 * so commits go on while it is written. Appends and switches happen under the heap's lock; flushes outside it. The files
 * are made for the first frame, so that a heap that is only read stays as it was.
 *
 * <p>A frame is a checksum (4 bytes), its length with three flags (4), its number (8) and operations.
 */
final class RedoLog implements Redo.Sink, Closeable {
    static final List<String> NAMES = List.of("redo-0", "redo-1");
    static final int FIRST = 1 << 30;
    static final int LAST = 1 << 29;

    /** All earlier frames were durable when this one was written, so a gap before it is damage, not a torn end. */
    static final int SETTLED = 1 << 28;

    private static final int GROWTH = 1 << 18;
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final HeapFiles heap;
    private final boolean mapped;
    private final Failure failure;
    private final List<StorageFile> files = new ArrayList<>(2);
    private final long[] reserved = new long[2];
    private final CRC32C crc = new CRC32C();
    private final GroupFlush flushes = new GroupFlush(this::flush, this::end);

    /** For each file, the number after that of its last frame. */
    private final AtomicLongArray ends = new AtomicLongArray(2);

    private int active;
    private long position;
    private long next;

    RedoLog(HeapFiles heap, boolean mapped, Failure failure) {
        this.heap = heap;
        this.mapped = mapped;
        this.failure = failure;
    }

    @Override
    @NotInlined
    public void append(byte[] frame, int length, boolean first, boolean last) {
        if (position + length > reserved[active]) {
            reserve(position + length + GROWTH);
        }
        INT.set(frame, 4, length | (first ? FIRST : 0) | (last ? LAST : 0) | (flushes.durable() == next ? SETTLED : 0));
        LONG.set(frame, 8, next);
        crc.reset();
        crc.update(frame, 4, length - 4);
        INT.set(frame, 0, (int) crc.getValue());
        try {
            files.get(active).write(position, frame, 0, length);
        } catch (IOException | RuntimeException | Error e) {
            throw failure.stop(e);
        }
        position += length;
        ends.lazySet(active, ++next);
    }

    static long numberOf(byte[] frame) {
        return (long) LONG.get(frame, 8);
    }

    /** Returns the bytes appended since the last switch. */
    long size() {
        return position;
    }

    int active() {
        return active;
    }

    /** Returns the number that the next frame will get, or 0 before the first. */
    long end() {
        return Math.max(ends.get(0), ends.get(1));
    }

    /** Tells whether any frame was appended. */
    boolean isUsed() {
        return end() != 0;
    }

    /** Starts on the other file, all of whose frames must be in a checkpoint. */
    void switchFiles() {
        active = 1 - active;
        position = 0;
    }

    /** Cuts the file that is not in use down to at most a size. All of its frames must be in a checkpoint. */
    void trimIdleFile(long size) throws IOException {
        trim(1 - active, size);
    }

    /** Empties the file that is in use, if it has no frame yet. The caller holds the heap's lock. */
    void trimActiveFileIfEmpty() throws IOException {
        if (position == 0) {
            trim(active, 0);
        }
    }

    private synchronized void trim(int log, long size) throws IOException {
        if (log < files.size() && files.get(log).size() > size) {
            // The next append reserves again, whatever the file then has.
            reserved[log] = 0;
            files.get(log).truncate(size);
        }
    }

    /** Returns what knows which frames are durable, here or in a checkpoint. */
    GroupFlush flushes() {
        return flushes;
    }

    /** Makes all frames so far durable. */
    void settle() {
        flushes.await(end());
    }

    @Override
    public synchronized void close() throws IOException {
        for (StorageFile file : files) {
            file.close();
        }
    }

    private synchronized long flush() {
        failure.check();
        long covered = end();
        try {
            for (int i = 0; i < 2; i++) {
                if (ends.get(i) > flushes.durable()) {
                    files.get(i).flush();
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw failure.stop(e);
        }
        return covered;
    }

    @NotInlined
    private void reserve(long size) {
        Storage storage = heap.storage();
        try {
            if (next == 0) {
                next = heap.startWriting(failure).firstFrame();
                flushes.markDurable(next);
            }
            while (files.size() < 2) {
                files.add(mapped ? storage.openMapped(NAMES.get(files.size())) : storage.open(NAMES.get(files.size())));
            }
            files.get(active).reserve(size);
            reserved[active] = size;
        } catch (IOException e) {
            throw Faults.refused(storage, "extend its log", e);
        }
    }
}
