package org.pjo.store.internal.engine;

import java.util.concurrent.atomic.AtomicBoolean;
import org.pjo.heap.Durability;
import org.pjo.store.internal.error.StoreException;

/** What the transactions of one handle share. */
final class Session {
    private final Engine engine;
    private final Durability durability;
    private final AtomicBoolean closed = new AtomicBoolean();

    Session(Engine engine, Durability durability) {
        this.engine = engine;
        this.durability = durability;
    }

    /** Returns the engine, unless the handle is closed. */
    Engine engine() {
        if (closed.get()) {
            throw new StoreException("The store at " + engine.heap().location()
                    + " was closed, and its open transactions were rolled back.");
        }
        return engine;
    }

    Durability durability() {
        return durability;
    }

    boolean isClosed() {
        return closed.get();
    }

    /** Tells whether this call is the one that closed it. */
    boolean close() {
        return !closed.getAndSet(true);
    }
}
