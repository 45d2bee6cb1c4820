package org.pjo.heap.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A directory that one process has to itself. Nothing is durable until it is flushed: after a power loss, any part of an
 * unflushed write may be old, new or garbage, and an unflushed name may be there or not. Bytes that no unflushed write
 * covers keep their values. No call is affected by an interrupt.
 */
public interface Storage extends Closeable {
    /** The size of a file that is not there. */
    long ABSENT = -1;

    /** Returns where this is, for messages. */
    String location();

    Set<String> list() throws IOException;

    /** Returns the size of a file, or {@link #ABSENT}. */
    long size(String name) throws IOException;

    /** Tells whether a file is there, in a time that does not grow with the heap as that of {@link #list} does. */
    default boolean has(String name) throws IOException {
        return size(name) != ABSENT;
    }

    /** Opens a file, creating it empty if it is missing. */
    StorageFile open(String name) throws IOException;

    /** Opens a file like {@link #open}, for many small writes to reserved space with no system call each. */
    StorageFile openMapped(String name) throws IOException;

    /**
     * Does {@link StorageFile#mapPrivate} for a file that should be there, with fewer system calls than opening it takes.
     *
     * @param sizeCheck is given the file's size first, and throws to refuse it
     * @throws java.nio.file.NoSuchFileException if it is missing
     */
    Mapping mapExisting(String name, int length, LongConsumer sizeCheck) throws IOException;

    void rename(String from, String to) throws IOException;

    void delete(String name) throws IOException;

    /** Makes the present names durable. */
    void flushNames() throws IOException;

    /**
     * Keeps other processes from starting to copy the files, until the result is closed. Whatever overwrites a segment or a
     * log holds this.
     *
     * @return null while one is copying them
     */
    @Nullable
    Closeable excludeCopiers() throws IOException;

    /** Tells whether {@link StorageFile#mapPersistent} works here. */
    boolean isPersistentMemory() throws IOException;

    /** Returns memory for work that need not last, which may spill next to the files. */
    AnonymousMemory anonymousMemory();
}
