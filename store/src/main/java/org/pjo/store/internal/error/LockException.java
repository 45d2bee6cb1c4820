package org.pjo.store.internal.error;

/** A row stayed locked by another transaction. The statement is undone; the transaction goes on. */
public final class LockException extends StoreException {
    private static final long serialVersionUID = 1L;

    private final boolean deadlock;

    public LockException(String message, boolean deadlock) {
        super(message);
        this.deadlock = deadlock;
    }

    /** Tells a deadlock, which only a rollback ends, from a time-out. */
    public boolean isDeadlock() {
        return deadlock;
    }
}
