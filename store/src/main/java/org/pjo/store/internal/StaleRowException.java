package org.pjo.store.internal;

import org.pjo.store.internal.error.StoreException;
import org.pjo.store.internal.row.DBPersistable;

/** Another transaction deleted a row, or changed its version, since it was read. */
public final class StaleRowException extends StoreException {
    private static final long serialVersionUID = 1L;

    private final transient DBPersistable row;

    public StaleRowException(DBPersistable row, boolean deleted) {
        super("The row of " + row.table() + " with "
                + row.describe(row.table().primary().columns()) + " was " + (deleted ? "deleted" : "changed")
                + " by another transaction. Read it again and retry.");
        this.row = row;
    }

    /** Returns the very object that was given as the row before the change. */
    public DBPersistable row() {
        return row;
    }
}
