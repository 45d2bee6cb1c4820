package org.pjo.heap;

import org.jspecify.annotations.Nullable;

/** The heap cannot be opened or used. The message names the cause and the fix. */
public class HeapException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public HeapException(String message) {
        super(message);
    }

    public HeapException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
