package org.pjo.heap.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;

/** Keeps other processes, and other copies of this library in this JVM, out of a directory. */
final class DirectoryLock implements Closeable {
    static final String FILE = "lock";

    /** The lock covers a byte beyond the process id, which Windows would otherwise keep others from reading. */
    private static final long LOCKED_BYTE = 64;

    /** Shared by processes that copy the files, and held alone while files are overwritten. */
    private static final long COPY_BYTE = 65;

    private final String claim;
    private final RandomAccessFile file;

    private boolean owner;

    private DirectoryLock(String claim, RandomAccessFile file) {
        this.claim = claim;
        this.file = file;
    }

    /** Takes the directory for this process, or else a share in keeping its files still. */
    static DirectoryLock acquire(Path lockFile, String location, boolean onlyToCopy) throws IOException {
        // Closing any descriptor of a file drops the process's lock on it, so a second opener in this JVM must be
        // turned away before it opens one. System properties are the one map that all class loaders share.
        String claim = "org.pjo.heap.open:" + lockFile.toRealPath();
        if (System.getProperties().putIfAbsent(claim, "true") != null) {
            throw new HeapException(
                    "Cannot open the heap at " + location
                            + ": another copy of PJO in this JVM has it open. Close its factories first, or load PJO once, in a shared class loader.");
        }
        DirectoryLock lock = null;
        try {
            lock = new DirectoryLock(claim, new RandomAccessFile(lockFile.toFile(), "rw"));
            if (onlyToCopy) {
                lock.share(location);
            } else {
                lock.take(location);
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            if (lock != null) {
                lock.close();
            } else {
                System.getProperties().remove(claim);
            }
            throw e;
        }
    }

    @Nullable
    Closeable excludeCopiers() throws IOException {
        FileLock held = file.getChannel().tryLock(COPY_BYTE, 1, false);
        return held == null ? null : held::release;
    }

    private void share(String location) throws IOException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        // Polled, since an interrupt would close the channel under a lock that waits.
        while (file.getChannel().tryLock(COPY_BYTE, 1, true) == null) {
            if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
                throw new HeapException(
                        "Cannot copy the heap at " + location
                                + ": the process that has it open keeps changing its files in place. Make the backup from within that process, with HeapTools.backup.");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    private void take(String location) throws IOException {
        if (file.getChannel().tryLock(LOCKED_BYTE, 1, false) == null) {
            String holder = file.readLine();
            String who =
                    holder != null && holder.strip().matches("\\d+") ? "process " + holder.strip() : "another process";
            throw new HeapInUseException("Cannot open the heap at " + location + ": " + who
                    + " has it open. Stop that process, or set pjo.heap to another directory.");
        }
        owner = true;
        file.writeBytes(
                String.format(Locale.ROOT, "%-19d\n", ProcessHandle.current().pid()));
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (owner) {
                owner = false;
                file.setLength(0);
            }
        } finally {
            System.getProperties().remove(claim);
        }
    }
}
