package org.pjo.heap.internal.form;

import org.jspecify.annotations.Nullable;

/** A class whose objects cannot be stored. */
public final class Unstorable extends Form {
    private final String reason;

    Unstorable(Class<?> type, String reason) {
        super(type, "none");
        this.reason = reason;
    }

    /** Returns the end of a sentence that starts "It cannot be stored, because". */
    public String reason() {
        return reason;
    }

    @Override
    public @Nullable Object[] take(Object object) {
        return new Object[0];
    }

    @Override
    public Object make(@Nullable Object[] values) {
        throw new IllegalArgumentException(reason);
    }
}
