package org.pjo.store.internal.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.EntryCursor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyDecoder;
import org.pjo.store.internal.tree.Entries;

/** Reads a secondary index, and a row only when asked. */
public final class IndexEntries implements EntryCursor {
    private final Entries entries;
    private final Rows rows;
    private final Column[] columns;

    public IndexEntries(State state, Index index, Entries entries) {
        this.entries = entries;
        this.rows = new Rows(state, index, entries);
        Column[] own = index.keyColumns();
        Column[] primary = index.table().primary().keyColumns();
        columns = Arrays.copyOf(own, own.length + primary.length);
        System.arraycopy(primary, 0, columns, own.length, primary.length);
    }

    @Override
    public boolean next() {
        return entries.next();
    }

    @Override
    public int values(@Nullable Object[] into, int count) {
        return KeyDecoder.read(entries.key(), columns, into, count);
    }

    @Override
    public DBPersistable row() {
        return rows.current();
    }
}
