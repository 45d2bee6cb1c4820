package org.pjo.bench.commit;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;

/** The least that a durable commit can cost: a sequential write into space that is already the file's, and a flush. */
final class BareLog implements Closeable {
    /** About what five people take. */
    static final int RECORD = 1024;

    private static final int SIZE = 16 << 20;

    private final FileChannel file;
    private final ByteBuffer record = ByteBuffer.allocateDirect(RECORD);
    private long position;

    BareLog(Path path) throws IOException {
        file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        byte[] noise = new byte[RECORD];
        new SplittableRandom(1).nextBytes(noise);
        record.put(noise);
        for (int done = 0; done < SIZE; done += RECORD) {
            write();
        }
        file.force(true);
    }

    void append() throws IOException {
        write();
        file.force(false);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void write() throws IOException {
        for (record.clear(); record.hasRemaining(); ) {
            position += file.write(record, position);
        }
        position %= SIZE;
    }
}
