package org.pjo.heap.internal.file;

import org.pjo.heap.HeapException;
import org.pjo.heap.internal.storage.Storage;

/** Words for failures of the storage. */
final class Faults {
    private Faults() {}

    /** Describes a failure that left the files as they were. */
    static HeapException refused(Storage storage, String action, Exception cause) {
        return new HeapException(
                "The heap at " + storage.location() + " cannot " + action + ": " + cause.getMessage()
                        + ". Nothing that was committed is lost. Check the disk and its free space, then try again.",
                cause);
    }

    /** Describes a failure after which the process no longer knows what the files hold. */
    static HeapException stopped(Storage storage, Throwable cause) {
        return new HeapException(
                "The heap at " + storage.location() + " takes no more writes, because one failed: " + cause.getMessage()
                        + ". Earlier commits are safe; one that ends with this error is either whole or absent. Check the disk and its free space, then open the heap again.",
                cause);
    }
}
