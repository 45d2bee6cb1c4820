package org.pjo.heap.internal.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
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
                ALLOWANCE.addAndGet(length);
                if (String.valueOf(e.getMessage()).startsWith("Java heap space")) {
                    // A file would not help, and the memory is there for the next try.
                    throw e;
                }
                // The application holds the rest of the direct memory. The allowance is spent, so that we stop asking.
                ALLOWANCE.addAndGet(-length);
                return spill(length);
            }
        }
        ALLOWANCE.addAndGet(length);
        return spill(length);
    }

    private Mapping spill(int length) {
        try {
            Path path = newSpillFile();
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

    /**
     * {@code Files.createTempFile} starts a {@code SecureRandom}. If the Java heap is too full for that, its class fails to
     * initialise, and nothing in the JVM can make a temporary file again.
     */
    private Path newSpillFile() throws IOException {
        while (true) {
            try {
                return DirectoryStorage.createNew(spillDirectory.resolve("pjo-spill-" + System.nanoTime() + ".tmp"));
            } catch (FileAlreadyExistsException e) {
                // Another thread or process read the same time.
            }
        }
    }
}
