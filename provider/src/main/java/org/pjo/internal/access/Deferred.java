package org.pjo.internal.access;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An immutable list of the fields of one instance that are still to be decoded. */
record Deferred(
        LazyField field,
        Supplier<? extends @Nullable Object> value,
        @Nullable Deferred next) {
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Deferred without(LazyField done) {
        if (field == done) {
            return next;
        }
        return next == null ? this : new Deferred(field, value, next.without(done));
    }
}
