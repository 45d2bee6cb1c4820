package org.pjo.internal.context;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.Lookup;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Finds the rows of one collection for owner after owner, in one view. While the owners' keys count up by one, as they
 * do in a scan over generated ids, a single cursor serves them all and no search is needed.
 */
final class OwnerRows implements RowCursor {
    final Lookup lookup;
    final View view;
    final @Nullable OwnerRows next;

    private long owner;
    private @Nullable RowCursor onward;
    private @Nullable DBPersistable ahead;

    /** Whether the rows of an owner are being read, during which a converter may load another. */
    private boolean busy;

    /** Starts as if the rows of an owner had just been read. */
    OwnerRows(Lookup lookup, View view, long owner, @Nullable OwnerRows next) {
        this.lookup = lookup;
        this.view = view;
        this.owner = owner;
        this.next = next;
    }

    /** Returns an owner's rows, which the caller reads to their end. */
    RowCursor of(Long key) {
        if (busy) {
            return lookup.all(view, key);
        }
        boolean follows = key > owner && key - 1 == owner;
        owner = key;
        if (!follows) {
            onward = null;
            return lookup.all(view, key);
        }
        busy = true;
        if (onward == null) {
            onward = lookup.from(view, key);
            ahead = onward.next();
        }
        return this;
    }

    @Override
    @NotInlined
    public @Nullable DBPersistable next() {
        DBPersistable row = ahead;
        if (row == null || onward == null || row.getLong(lookup.slots()[0]) != owner) {
            busy = false;
            return null;
        }
        ahead = onward.next();
        return row;
    }
}
