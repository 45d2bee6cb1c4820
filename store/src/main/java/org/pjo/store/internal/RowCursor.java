package org.pjo.store.internal;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowFilter;

/** Rows from a view, usable until the view closes. It holds nothing that needs closing. */
public interface RowCursor {
    /** Returns the next row, or null at the end. */
    @Nullable
    DBPersistable next();

    /** Returns the next row like {@link #next()}. From here on, any row that the filter drops may be passed over. */
    default @Nullable DBPersistable next(RowFilter filter) {
        return next();
    }

    /** Passes over the next row, without reading it where that can be avoided, and tells whether there was one. */
    default boolean skip() {
        return next() != null;
    }
}
