package org.pjo.heap.internal.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.pjo.heap.HeapException;

/**
 * Memory outside the Java heap whose content need not last. All heaps of a JVM together allocate up to a quarter of its
 * maximum heap size, which stays clear of the limit on direct buffers. The rest is mapped from deleted files, which the
 * kernel can page out.
 */
public final class AnonymousMemory {
    private static final AtomicLong ALLOWANCE =
            new AtomicLong(Math.min(Runtime.getRuntime().maxMemory() / 4, 1L << 32));

    private final Path spillDirectory;

    public AnonymousMemory(Path spillDirectory) {
        this.spillDirectory = spillDirectory;
    }

    public static AnonymousMemory spillingToTemporaryFiles() {
        return new AnonymousMemory(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Returns zeroed memory. */
    public Mapping allocate(int length) {
        if (ALLOWANCE.addAndGet(-length) >= 0) {
            try {
                return NativeMapping.allocate(length, () -> ALLOWANCE.addAndGet(length));
            } catch (OutOfMemoryError e) {
                // The application holds the rest of the direct memory. The allowance stays spent, so that we stop
                // asking.
                return spill(length);
            }
        }
        ALLOWANCE.addAndGet(length);
        return spill(length);
    }

    private Mapping spill(int length) {
        try {
            Path path = Files.createTempFile(spillDirectory, "pjo-spill-", ".tmp");
            try (DiskFile file = new DiskFile(path)) {
                file.reserve(length);
                return file.map(FileChannel.MapMode.READ_WRITE, 0, length);
            } finally {
                // Windows cannot delete a mapped file.
                if (!path.toFile().delete()) {
                    path.toFile().deleteOnExit();
                }
            }
        } catch (IOException e) {
            throw new HeapException(
                    "Cannot get working space in " + spillDirectory + ": " + e.getMessage()
                            + ". Free some space there, or raise -Xmx.",
                    e);
        }
    }
}
