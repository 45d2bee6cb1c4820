package org.pjo.store.internal.engine;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.store.internal.EntryCursor;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.state.CommittedState;
import org.pjo.store.internal.state.IndexEntries;
import org.pjo.store.internal.state.Rows;
import org.pjo.store.internal.state.ScatteredRows;
import org.pjo.store.internal.state.State;
import org.pjo.store.internal.state.WriteSet;
import org.pjo.store.internal.tree.Entries;

/** A snapshot of the heap, and of a transaction's own changes if it has any. */
final class StoreView implements View {
    private final @Nullable Snapshot snapshot;
    private final @Nullable Snapshot own;
    private final State state;
    private @Nullable KeyEncoder keys;

    StoreView(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.own = null;
        this.state = new CommittedState(snapshot);
    }

    /** Shows what the holder of the store's lock has written. */
    StoreView(State unpinned) {
        this.snapshot = null;
        this.own = null;
        this.state = unpinned;
    }

    StoreView(Snapshot snapshot, WriteSet.Opened changes) {
        this.snapshot = snapshot;
        this.own = changes.pinned();
        this.state = changes.state();
    }

    @Override
    public @Nullable DBPersistable get(Table table, long key) {
        return row(table, KeyEncoder.of(key));
    }

    @Override
    public @Nullable DBPersistable get(Table table, Object key) {
        if ((key instanceof Integer || key instanceof Long)
                && table.primary().keyColumns()[0].type().isInteger()) {
            return get(table, ((Number) key).longValue());
        }
        return first(table.primary(), new Object[] {key});
    }

    @Override
    public @Nullable DBPersistable first(Index index, @Nullable Object[] values) {
        if (index.primary() && values.length == index.keyColumns().length) {
            return row(index.table(), keys().of(index, values));
        }
        return scan(index, KeyRange.equalTo(values), false).next();
    }

    @Override
    @NotInlined
    public RowCursor scan(Index index, KeyRange range, boolean descending) {
        Entries entries = Rows.entries(state, keys(), index, range, descending);
        return index.primary() ? new Rows(state, index, entries) : new ScatteredRows(state, index, range, entries);
    }

    @Override
    public EntryCursor entries(Index index, KeyRange range, boolean descending) {
        return new IndexEntries(state, index, Rows.entries(state, keys(), index, range, descending));
    }

    @Override
    public long count(Table table) {
        return state.count(table.primary().tree());
    }

    @Override
    public long estimate(Table table) {
        return state.estimate(table.primary().tree());
    }

    @Override
    public void close() {
        if (snapshot != null) {
            snapshot.close();
        }
        if (own != null) {
            own.close();
        }
    }

    private @Nullable DBPersistable row(Table table, byte[] key) {
        byte[] bytes = state.get(table.primary().tree(), key);
        return bytes == null ? null : new DBPersistable(table, bytes);
    }

    private KeyEncoder keys() {
        if (keys == null) {
            keys = new KeyEncoder();
        }
        return keys;
    }
}
