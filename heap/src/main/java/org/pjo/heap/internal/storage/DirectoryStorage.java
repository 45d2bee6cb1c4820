package org.pjo.heap.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;

/** A real directory, locked while it is open. New files are readable by their owner alone. */
public final class DirectoryStorage implements Storage {
    private final Path directory;
    private final DirectoryLock lock;

    private DirectoryStorage(Path directory, DirectoryLock lock) {
        this.directory = directory;
        this.lock = lock;
    }

    /** Opens a directory, creating it and its parents if they are missing. */
    public static DirectoryStorage open(Path directory) {
        return open(directory, false);
    }

    /** Opens a directory that another process has, for reading only. No checkpoint runs there until it is closed. */
    public static DirectoryStorage openToCopy(Path directory) {
        return open(directory, true);
    }

    private static DirectoryStorage open(Path directory, boolean onlyToCopy) {
        String cannot = "Cannot open the heap at " + directory + ": ";
        try {
            createDirectories(directory.toAbsolutePath());
            return new DirectoryStorage(
                    directory,
                    DirectoryLock.acquire(
                            create(directory.resolve(DirectoryLock.FILE)), directory.toString(), onlyToCopy));
        } catch (FileAlreadyExistsException e) {
            throw new HeapException(
                    cannot + e.getFile() + " is a file, and a heap is a directory. Set pjo.heap to a directory.", e);
        } catch (AccessDeniedException e) {
            throw new HeapException(
                    cannot + "this user may not write to " + e.getFile()
                            + ". Change its permissions, or set pjo.heap to another directory.",
                    e);
        } catch (IOException e) {
            throw new HeapException(cannot + e.getMessage() + ". Set pjo.heap to a directory that can be written.", e);
        }
    }

    @Override
    public String location() {
        return directory.toString();
    }

    @Override
    public Set<String> list() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).collect(Collectors.toSet());
        }
    }

    @Override
    public long size(String name) throws IOException {
        try {
            return Files.size(directory.resolve(name));
        } catch (NoSuchFileException e) {
            return ABSENT;
        }
    }

    @Override
    public @Nullable Closeable excludeCopiers() throws IOException {
        return lock.excludeCopiers();
    }

    @Override
    public StorageFile open(String name) throws IOException {
        return new DiskFile(create(directory.resolve(name)));
    }

    @Override
    public StorageFile openMapped(String name) throws IOException {
        return new MappedFile(create(directory.resolve(name)));
    }

    @Override
    public Mapping mapExisting(String name, int length, LongConsumer sizeCheck) throws IOException {
        return DiskFile.map(directory.resolve(name), FileChannel.MapMode.PRIVATE, 0, length, sizeCheck);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        Files.move(directory.resolve(from), directory.resolve(to), java.nio.file.StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(String name) throws IOException {
        Files.deleteIfExists(directory.resolve(name));
    }

    @Override
    public void flushNames() throws IOException {
        flushNames(directory);
    }

    @Override
    public boolean isPersistentMemory() throws IOException {
        String probe = "pjo-spill-probe.tmp";
        try (StorageFile file = open(probe)) {
            file.mapPersistent(0, 1).release();
            return true;
        } catch (IOException | UnsupportedOperationException | LinkageError e) {
            // Only a DAX file system accepts a synchronous mapping.
            return false;
        } finally {
            delete(probe);
        }
    }

    @Override
    public AnonymousMemory anonymousMemory() {
        return new AnonymousMemory(directory);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static void createDirectories(Path directory) throws IOException {
        Path parent = directory.getParent();
        if (parent == null || Files.isDirectory(directory)) {
            return;
        }
        createDirectories(parent);
        Files.createDirectories(directory);
        flushNames(parent);
    }

    private static Path create(Path file) throws IOException {
        if (Files.exists(file)) {
            return file;
        }
        try {
            return createNew(file);
        } catch (FileAlreadyExistsException e) {
            // Another process is racing us for the lock.
            return file;
        }
    }

    /** Makes a file that only its owner can read, or fails if the name is taken. */
    static Path createNew(Path file) throws IOException {
        return isPosix(file)
                ? Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                : Files.createFile(file);
    }

    static void flushNames(Path directory) throws IOException {
        // Windows cannot open a directory, and journals names by itself.
        if (isPosix(directory)) {
            try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
