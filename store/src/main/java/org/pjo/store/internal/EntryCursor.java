package org.pjo.store.internal;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.row.DBPersistable;

/** The entries of a secondary index, which give some values without a search for their rows. It starts before the first. */
public interface EntryCursor {
    boolean next();

    /**
     * Reads the entry's values: those of the index's key columns, then those of the primary index's. It stops at the
     * first that a key does not hold exactly, and returns how many it has read.
     *
     * @param count the most to read
     */
    int values(@Nullable Object[] into, int count);

    /** Finds the entry's row. */
    DBPersistable row();
}
