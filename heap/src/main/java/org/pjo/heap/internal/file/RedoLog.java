package org.pjo.heap.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.ReentrantLock;
import java.util.zip.CRC32C;
import org.pjo.heap.internal.page.Redo;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.heap.internal.storage.StorageFile;

/**
 * The commits since the last checkpoint, as one run of numbered frames. A checkpoint switches to the other of two files,
 * so commits go on while it is written. Appends and switches happen under the heap's lock; flushes outside it.
 *
 * <p>A frame is a checksum (4 bytes), its length with two flags (4), its number (8) and operations.
 */
final class RedoLog implements Redo.Sink, Closeable {
    static final List<String> NAMES = List.of("redo-0", "redo-1");
    static final int FIRST = 1 << 30;
    static final int LAST = 1 << 29;

    private static final int GROWTH = 1 << 18;
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final Storage storage;
    private final Failure failure;
    private final StorageFile[] files;
    private final long[] reserved = new long[2];
    private final CRC32C crc = new CRC32C();
    private final ReentrantLock flushing = new ReentrantLock();

    /** For each file, the number after that of its last frame. */
    private final AtomicLongArray ends = new AtomicLongArray(2);

    /** All frames below this number are durable, here or in a checkpoint. */
    private final AtomicLong durable;

    private int active;
    private long position;
    private long next;

    RedoLog(Storage storage, Header header, boolean mapped, Failure failure) throws IOException {
        this.storage = storage;
        this.failure = failure;
        this.active = header.firstLog();
        this.next = header.firstFrame();
        this.durable = new AtomicLong(next);
        this.files = new StorageFile[2];
        for (int i = 0; i < 2; i++) {
            files[i] = mapped ? storage.openMapped(NAMES.get(i)) : storage.open(NAMES.get(i));
        }
    }

    @Override
    public void append(byte[] frame, int length, boolean first, boolean last) {
        if (position + length > reserved[active]) {
            reserve(position + length + GROWTH);
        }
        INT.set(frame, 4, length | (first ? FIRST : 0) | (last ? LAST : 0));
        LONG.set(frame, 8, next);
        crc.reset();
        crc.update(frame, 4, length - 4);
        INT.set(frame, 0, (int) crc.getValue());
        try {
            files[active].write(position, frame, 0, length);
        } catch (IOException | RuntimeException | Error e) {
            throw failure.stop(e);
        }
        position += length;
        ends.lazySet(active, ++next);
    }

    /** Returns the bytes appended since the last switch. */
    long size() {
        return position;
    }

    int active() {
        return active;
    }

    /** Returns the number that the next frame will get. */
    long end() {
        return Math.max(durable.get(), Math.max(ends.get(0), ends.get(1)));
    }

    /** Starts on the other file, all of whose frames must be in a checkpoint. */
    void switchFiles() {
        active = 1 - active;
        position = 0;
    }

    void markDurable(long end) {
        durable.accumulateAndGet(end, Math::max);
    }

    /** Makes the frames below a number durable. Whoever flushes covers everybody who waits. */
    void flushTo(long end) {
        if (durable.get() >= end) {
            return;
        }
        flushing.lock();
        try {
            if (durable.get() < end) {
                failure.check();
                long covered = end();
                for (int i = 0; i < 2; i++) {
                    if (ends.get(i) > durable.get()) {
                        files[i].flush();
                    }
                }
                markDurable(covered);
            }
        } catch (IOException | UncheckedIOException e) {
            throw failure.stop(e);
        } finally {
            flushing.unlock();
        }
    }

    @Override
    public void close() throws IOException {
        flushing.lock();
        StorageFile other = files[1];
        try (other) {
            files[0].close();
        } finally {
            flushing.unlock();
        }
    }

    private void reserve(long size) {
        try {
            files[active].reserve(size);
            reserved[active] = size;
        } catch (IOException e) {
            throw Faults.refused(storage, "extend its log", e);
        }
    }
}
