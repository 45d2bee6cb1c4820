package org.pjo.heap.internal.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.pjo.heap.HeapException;

/** A directory that is filled under another name, so that it appears whole or not at all. */
public final class Staging implements AutoCloseable {
    private final Path target;
    private final Path directory;

    /** Starts a directory beside a target, which must be missing or empty. */
    public Staging(Path target) {
        this.target = target;
        try {
            checkUnused(target);
            Path parent = Files.createDirectories(
                    requireNonNull(target.toAbsolutePath().normalize().getParent()));
            directory = Files.createTempDirectory(
                    parent, target.toAbsolutePath().normalize().getFileName() + ".partial-");
        } catch (IOException e) {
            throw failed(e);
        }
    }

    public Path directory() {
        return directory;
    }

    /** Gives the directory its name, durably. Its files must be flushed and closed. */
    public void finish() {
        try {
            DirectoryStorage.flushNames(directory);
            Files.deleteIfExists(target);
            Files.move(directory, target, StandardCopyOption.ATOMIC_MOVE);
            DirectoryStorage.flushNames(requireNonNull(directory.getParent()));
        } catch (IOException e) {
            throw failed(e);
        }
    }

    public HeapException failed(IOException cause) {
        return new HeapException(
                "Cannot write the heap at " + target + ": " + cause
                        + ". Check that place's permissions and free space.",
                cause);
    }

    /** Deletes the directory, unless it was finished. */
    @Override
    public void close() {
        if (!Files.exists(directory)) {
            return;
        }
        try {
            try (Stream<Path> files = Files.list(directory)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(directory);
        } catch (IOException e) {
            System.getLogger("org.pjo.heap").log(Level.WARNING, "Cannot delete " + directory, e);
        }
    }

    private static void checkUnused(Path target) throws IOException {
        boolean used = Files.exists(target);
        if (Files.isDirectory(target)) {
            try (Stream<Path> files = Files.list(target)) {
                used = files.findAny().isPresent();
            }
        }
        if (used) {
            throw new HeapException(
                    target
                            + " exists and is not an empty directory, and PJO overwrites nothing. Move it away, or name another directory.");
        }
    }
}
