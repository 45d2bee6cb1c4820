package org.pjo.heap.internal.storage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A real file. An interrupt closes a {@link FileChannel} for every thread, so this writes through a {@link
 * RandomAccessFile}, flushes through an asynchronous channel, whose {@code force} runs uninterruptibly on the caller's
 * thread, and maps through a channel that lives for that one call.
 */
class DiskFile implements StorageFile {
    private static final byte[] ZEROS = new byte[1 << 16];

    private final Path path;
    private final RandomAccessFile file;
    private @Nullable AsynchronousFileChannel flusher;
    private long pointer;

    DiskFile(Path path) throws IOException {
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), "rw");
    }

    @Override
    public final synchronized long size() throws IOException {
        return file.length();
    }

    @Override
    public final synchronized void read(long position, byte[] target, int offset, int length) throws IOException {
        seek(position);
        file.readFully(target, offset, length);
        pointer = position + length;
    }

    @Override
    public void write(long position, byte[] source, int offset, int length) throws IOException {
        writeThrough(position, source, offset, length);
    }

    @Override
    public void reserve(long size) throws IOException {
        for (long end = size(); end < size; end += ZEROS.length) {
            writeThrough(end, ZEROS, 0, (int) Math.min(ZEROS.length, size - end));
        }
    }

    @Override
    public synchronized void truncate(long size) throws IOException {
        if (size < file.length()) {
            pointer = -1;
            file.setLength(size);
        }
    }

    @Override
    public void flush() throws IOException {
        flusher().force(false);
    }

    @Override
    public final Mapping mapPrivate(int length) throws IOException {
        return map(FileChannel.MapMode.PRIVATE, 0, length);
    }

    @Override
    public final Mapping mapPersistent(long position, int length) throws IOException {
        return map(jdk.nio.mapmode.ExtendedMapMode.READ_WRITE_SYNC, position, length);
    }

    final Mapping map(FileChannel.MapMode mode, long position, int length) throws IOException {
        return map(path, mode, position, length, size -> {});
    }

    static Mapping map(Path path, FileChannel.MapMode mode, long position, int length, LongConsumer sizeCheck)
            throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                    sizeCheck.accept(channel.size());
                    return NativeMapping.map(channel, mode, position, length);
                } catch (ClosedByInterruptException e) {
                    interrupted = true;
                }
            }
        } catch (IOException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw new IOException(
                        "the system refused to map " + path.getFileName()
                                + "; raise vm.max_map_count or the limit on virtual memory (ulimit -v)",
                        e);
            }
            throw e;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (file) {
            if (flusher != null) {
                flusher.close();
            }
        }
    }

    private synchronized AsynchronousFileChannel flusher() throws IOException {
        if (flusher == null) {
            flusher = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
        }
        return flusher;
    }

    private synchronized void writeThrough(long position, byte[] source, int offset, int length) throws IOException {
        seek(position);
        file.write(source, offset, length);
        pointer = position + length;
    }

    private void seek(long position) throws IOException {
        long known = pointer;
        // Unknown until the transfer has succeeded.
        pointer = -1;
        if (position != known) {
            file.seek(position);
        }
    }
}
