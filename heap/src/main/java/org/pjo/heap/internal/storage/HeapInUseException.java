package org.pjo.heap.internal.storage;

import org.pjo.heap.HeapException;

/** Another process has the heap open. */
public final class HeapInUseException extends HeapException {
    private static final long serialVersionUID = 1L;

    HeapInUseException(String message) {
        super(message);
    }
}
