package org.pjo.store.internal;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/**
 * One consistent state: the commits before it was opened and, if a transaction opened it, that transaction's applied
 * changes. It never waits for a writer. Opening one takes tens of nanoseconds. One thread uses it at a time, and must
 * close it, since an open view keeps the undo log from being reused.
 *
 * <p>Key values are of their column type's {@code valueClass()}; any integer class serves any integer type.
 */
public interface View extends AutoCloseable {
    /** Returns the row with a primary key of one integer column. */
    @Nullable
    DBPersistable get(Table table, long key);

    /** Returns the row with a primary key of one column. */
    @Nullable
    DBPersistable get(Table table, Object key);

    /** Returns the first row whose leading columns of an index have these values. */
    @Nullable
    DBPersistable first(Index index, @Nullable Object[] values);

    /** Returns the rows in a range of an index, in its order or the reverse. */
    RowCursor scan(Index index, KeyRange range, boolean descending);

    /** Returns the entries in a range of a secondary index, in its order or the reverse. */
    EntryCursor entries(Index index, KeyRange range, boolean descending);

    /** Returns the exact number of rows, without reading them. */
    long count(Table table);

    /** Returns about the number of rows. Unlike {@link #count}, it does not go through the transaction's changes. */
    long estimate(Table table);

    @Override
    void close();
}
