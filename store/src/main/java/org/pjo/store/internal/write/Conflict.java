package org.pjo.store.internal.write;

import org.pjo.store.internal.state.WriteSet;

/** A statement met another transaction's work. It is undone, and runs again when that transaction has ended. */
public final class Conflict extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient WriteSet holder;

    Conflict(WriteSet holder, String what) {
        super(what, null, false, false);
        this.holder = holder;
    }

    public WriteSet holder() {
        return holder;
    }
}
