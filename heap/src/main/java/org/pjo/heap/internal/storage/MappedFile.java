package org.pjo.heap.internal.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/** A file that is written through shared mappings, which hands bytes to the kernel without a system call. */
final class MappedFile extends DiskFile {
    private static final int SHIFT = 20;
    private static final int WINDOW = 1 << SHIFT;
    /** Linux flushes a file's mapped pages with the file; other systems need each mapping flushed first. */
    private static final boolean UNIFIED_FLUSH = "Linux".equals(System.getProperty("os.name"));

    private volatile Mapping[] windows = new Mapping[0];

    MappedFile(Path path) throws IOException {
        super(path);
    }

    @Override
    public void reserve(long size) throws IOException {
        while ((long) windows.length << SHIFT < size) {
            long start = (long) windows.length << SHIFT;
            super.reserve(start + WINDOW);
            Mapping[] grown = Arrays.copyOf(windows, windows.length + 1);
            grown[windows.length] = map(FileChannel.MapMode.READ_WRITE, start, WINDOW);
            windows = grown;
        }
    }

    @Override
    public void write(long position, byte[] source, int offset, int length) {
        for (int done = 0; done < length; ) {
            long at = position + done;
            int start = (int) at & (WINDOW - 1);
            int part = Math.min(length - done, WINDOW - start);
            windows[(int) (at >>> SHIFT)].buffer().put(start, source, offset + done, part);
            done += part;
        }
    }

    @Override
    public synchronized void truncate(long size) throws IOException {
        Mapping[] mapped = windows;
        int kept = (int) Math.min(mapped.length, size >>> SHIFT);
        windows = Arrays.copyOf(mapped, kept);
        for (int window = kept; window < mapped.length; window++) {
            mapped[window].release();
        }
        super.truncate((long) kept << SHIFT);
    }

    @Override
    public void flush() throws IOException {
        if (!UNIFIED_FLUSH) {
            for (Mapping window : windows) {
                window.flush(0, WINDOW);
            }
        }
        super.flush();
    }

    @Override
    public synchronized void close() throws IOException {
        Mapping[] mapped = windows;
        windows = new Mapping[0];
        for (Mapping window : mapped) {
            window.release();
        }
        super.close();
    }
}
