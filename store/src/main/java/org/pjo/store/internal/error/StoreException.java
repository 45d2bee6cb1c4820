package org.pjo.store.internal.error;

/** The store refused an operation, and changed nothing. */
public class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StoreException(String message) {
        super(message);
    }
}
