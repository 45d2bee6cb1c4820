package org.pjo.heap.internal.file;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.storage.Storage;

/** Remembers the first failed write or flush. A flush cannot be retried: the kernel may have dropped the pages. */
final class Failure {
    private final Storage storage;
    private volatile @Nullable Throwable cause;

    Failure(Storage storage) {
        this.storage = storage;
    }

    /** Stops all later writes, and returns the exception to throw. */
    synchronized HeapException stop(Throwable reason) {
        if (cause == null) {
            cause = reason;
        }
        return Faults.stopped(storage, cause);
    }

    boolean happened() {
        return cause != null;
    }

    @Nullable
    String message() {
        Throwable known = cause;
        return known == null ? null : Faults.stopped(storage, known).getMessage();
    }

    void check() {
        Throwable known = cause;
        if (known != null) {
            throw Faults.stopped(storage, known);
        }
    }
}
