package org.pjo.sql.internal.transfer;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.stream.Stream;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/**
 * Makes a heap that appears whole or not at all. It is filled in {@code <heap>.importing}, closed, and then renamed. What
 * a killed import leaves there is deleted by the next.
 */
final class NewHeap {
    private static final String SCRATCH = "scratch";

    private NewHeap() {}

    interface Filler<T> {
        /** Takes the new heap, and the name of a directory that it may make and need not delete. */
        T fill(Store store, Path scratch) throws IOException, SQLException;
    }

    /** One at a time in a JVM, since closing any channel of the lock file would drop the process's lock. */
    static synchronized <T> T make(Path target, Filler<T> filler) throws IOException, SQLException {
        Path heap = Files.exists(target)
                ? target.toRealPath()
                : target.toAbsolutePath().normalize();
        requireVacant(heap);
        Path work = heap.resolveSibling(heap.getFileName() + ".importing");
        Path staged = work.resolve("heap");
        Files.createDirectories(work);
        try (FileChannel lock =
                FileChannel.open(work.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new FileSystemException(heap.toString(), null, "another process is importing into it.");
            }
            try {
                requireVacant(heap);
                delete(staged);
                delete(work.resolve(SCRATCH));
                T result;
                try (Store store = Stores.open(staged, Durability.PROCESS)) {
                    result = filler.fill(store, work.resolve(SCRATCH));
                } catch (HeapException e) {
                    throw new IOException(e.getMessage(), e);
                }
                Files.deleteIfExists(heap);
                Files.move(staged, heap, StandardCopyOption.ATOMIC_MOVE);
                flushNames(heap.resolveSibling(""));
                return result;
            } finally {
                discard(work);
            }
        }
    }

    private static void requireVacant(Path heap) throws IOException {
        if (Stores.exists(heap)) {
            throw new FileAlreadyExistsException(
                    heap.toString(), null, "there is a heap here already. Import into a new directory.");
        } else if (Files.exists(heap) && !isEmptyDirectory(heap)) {
            throw new FileAlreadyExistsException(
                    heap.toString(), null, "this is not an empty directory. Import into a new one.");
        }
    }

    private static boolean isEmptyDirectory(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.findAny().isEmpty();
        }
    }

    private static void discard(Path work) {
        try {
            delete(work.resolve("heap"));
            delete(work.resolve(SCRATCH));
            Files.deleteIfExists(work.resolve("lock"));
            Files.delete(work);
        } catch (DirectoryNotEmptyException e) {
            System.getLogger("org.pjo").log(System.Logger.Level.DEBUG, work + " holds other files, and stays.");
        } catch (IOException e) {
            System.getLogger("org.pjo").log(System.Logger.Level.WARNING, "Cannot delete " + work + ": " + e + ".");
        }
    }

    private static void delete(Path directory) throws IOException {
        if (Files.exists(directory)) {
            try (Stream<Path> files = Files.walk(directory)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Makes a rename durable. Windows cannot open a directory, and journals names by itself. */
    static void flushNames(Path directory) throws IOException {
        if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }
}
