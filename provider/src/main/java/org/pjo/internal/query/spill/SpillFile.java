package org.pjo.internal.query.spill;

import jakarta.persistence.PersistenceException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The temporary file of one execution, which holds runs of entries. An entry is an array of values. Where the system
 * allows, the file loses its name as soon as it is open, so that a killed process leaves nothing behind.
 */
public final class SpillFile implements AutoCloseable {
    static final int BUFFER = 16 << 10;

    private final ValueFormat format = new ValueFormat();
    private final File name;

    /** Not a channel, which an interrupt would close. */
    private final RandomAccessFile file;

    private final boolean unlinked;
    private final DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new Appender(), BUFFER));
    private long length;

    /** Some entries that follow each other in the file. */
    record Run(long start, long end, long count) {}

    /** Makes the file in the directory {@code java.io.tmpdir}, for its owner alone to read. */
    public SpillFile() {
        try {
            name = Files.createTempFile("pjo-query", null).toFile();
            file = new RandomAccessFile(name, "rw");
        } catch (IOException e) {
            throw failure(e);
        }
        unlinked = name.delete();
    }

    /** Appends entries. Giving them must not write to this file. */
    Run write(Iterator<@Nullable Object[]> entries) {
        long start = length;
        long count = 0;
        try {
            for (; entries.hasNext(); count++) {
                format.write(out, entries.next());
            }
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
        return new Run(start, length, count);
    }

    Iterator<@Nullable Object[]> read(Run run) {
        int buffer = (int) Math.max(1, Math.min(BUFFER, run.end() - run.start()));
        DataInputStream in = new DataInputStream(new BufferedInputStream(new Section(run.start()), buffer));
        return new Iterator<>() {
            private long left = run.count();

            @Override
            public boolean hasNext() {
                return left > 0;
            }

            @Override
            public @Nullable Object[] next() {
                if (left-- <= 0) {
                    throw new NoSuchElementException();
                }
                try {
                    return (Object[]) Objects.requireNonNull(format.read(in));
                } catch (IOException e) {
                    throw failure(e);
                }
            }
        };
    }

    @Override
    public void close() {
        try {
            file.close();
            if (!unlinked) {
                Files.deleteIfExists(name.toPath());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static PersistenceException failure(IOException cause) {
        return new PersistenceException(
                "The query's rows do not fit the Java heap, and its temporary file in "
                        + System.getProperty("java.io.tmpdir") + " failed: " + cause
                        + ". Set java.io.tmpdir to a directory with room, or raise -Xmx.",
                cause);
    }

    private final class Appender extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            file.seek(length);
            file.write(bytes, offset, count);
            length += count;
        }
    }

    /** The file from a position on. */
    private final class Section extends InputStream {
        private long position;

        Section(long position) {
            this.position = position;
        }

        @Override
        public int read() throws IOException {
            file.seek(position++);
            return file.read();
        }

        @Override
        public int read(byte[] bytes, int offset, int count) throws IOException {
            file.seek(position);
            int read = file.read(bytes, offset, count);
            position += Math.max(0, read);
            return read;
        }
    }
}
