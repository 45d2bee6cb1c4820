package org.pjo.store.internal.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import org.pjo.heap.Durability;
import org.pjo.store.internal.Store;

/** Opens stores. Handles on one directory or volatile name share one open heap. Faults are {@code HeapException}s. */
public final class Stores {
    private Stores() {}

    /** Opens the heap in a directory, creating it if there is none. */
    public static Store open(Path directory, Durability durability) {
        throw new UnsupportedOperationException("The heap is not built yet: " + directory + ", " + durability);
    }

    /**
     * Opens a volatile heap.
     *
     * @param keep whether its data stays until the JVM ends, instead of until its last handle closes
     */
    public static Store openVolatile(String name, boolean keep) {
        throw new UnsupportedOperationException("The heap is not built yet: " + name + ", " + keep);
    }

    /** Tells whether a directory holds a heap. */
    public static boolean exists(Path directory) {
        return Files.exists(directory.resolve("header"));
    }
}
