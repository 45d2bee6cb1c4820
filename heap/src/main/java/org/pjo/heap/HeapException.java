package org.pjo.heap;

import org.jspecify.annotations.Nullable;

/** The heap cannot be opened or used. The message names the cause and the fix. */
public class HeapException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Reports a failure.
     *
     * @param message the cause and the fix
     */
    public HeapException(String message) {
        super(message);
    }

    /**
     * Reports a failure that another caused.
     *
     * @param message the cause and the fix
     * @param cause the other failure, or null
     */
    public HeapException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
