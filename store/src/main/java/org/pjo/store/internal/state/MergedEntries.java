package org.pjo.store.internal.state;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.tree.Entries;

/** Committed entries and an overlay's, in one order. The overlay wins, and its tombstones hide. */
final class MergedEntries implements Entries {
    private final Entries committed;
    private final Entries own;
    private final int direction;
    private byte @Nullable [] ownKey;
    private byte @Nullable [] committedKey;
    private byte @Nullable [] ownValue;
    private boolean hasCommitted;
    private boolean advanceCommitted = true;
    private boolean advanceOwn = true;

    MergedEntries(Entries committed, Entries own, boolean descending) {
        this.committed = committed;
        this.own = own;
        this.direction = descending ? -1 : 1;
    }

    @Override
    public boolean next() {
        return advance(null, 0);
    }

    /** A committed entry that fails may go, whether or not the overlay replaces it. */
    @Override
    public boolean next(Filter filter, int keyFields) {
        return advance(filter, keyFields);
    }

    private boolean advance(@Nullable Filter filter, int keyFields) {
        while (true) {
            if (advanceCommitted) {
                hasCommitted = filter == null ? committed.next() : committed.next(filter, keyFields);
                committedKey = null;
            }
            if (advanceOwn) {
                ownKey = own.next() ? own.key() : null;
            }
            int order = ownKey == null
                    ? -1
                    : !hasCommitted ? 1 : direction * Arrays.compareUnsigned(committedKey(), ownKey);
            advanceCommitted = order <= 0;
            advanceOwn = order >= 0;
            if (order < 0) {
                ownValue = null;
                return hasCommitted;
            }
            ownValue = own.value();
            if (!OverlaidState.isTombstone(ownValue)) {
                return true;
            }
        }
    }

    @Override
    public byte[] key() {
        return ownValue != null ? requireNonNull(ownKey) : committedKey();
    }

    @Override
    public byte[] value() {
        return ownValue != null ? ownValue : committed.value();
    }

    private byte[] committedKey() {
        if (committedKey == null) {
            committedKey = committed.key();
        }
        return committedKey;
    }
}
