package org.pjo.sql.internal.table;

import org.h2.index.Cursor;
import org.h2.message.DbException;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.EntryCursor;

/**
 * A cursor over a secondary index that finds a row only when H2 wants a value which the entry lacks. It is its own search
 * row, since H2 reads that before it moves on.
 */
final class CoveringCursor extends SearchRow implements Cursor {
    private final Layout layout;
    private final EntryCursor entries;
    private final int[] positions;
    private final @Nullable Object[] values;
    private @Nullable Runnable release;
    private @Nullable Row row;
    private int decoded;

    /**
     * Creates the cursor.
     *
     * @param positions where each of H2's columns is in an entry, or -1
     * @param width the number of values in an entry
     * @param release run once, after the last row
     */
    CoveringCursor(Layout layout, EntryCursor entries, int[] positions, int width, Runnable release) {
        this.layout = layout;
        this.entries = entries;
        this.positions = positions;
        this.values = new Object[width];
        this.release = release;
    }

    @Override
    public boolean next() {
        Runnable done = release;
        row = null;
        decoded = 0;
        if (done != null && !entries.next()) {
            release = null;
            done.run();
        }
        return release != null;
    }

    @Override
    public @Nullable Row get() {
        return release == null ? null : row();
    }

    private Row row() {
        if (row == null) {
            row = new HeapRow(layout, entries.row());
        }
        return row;
    }

    @Override
    public @Nullable SearchRow getSearchRow() {
        return release == null ? null : this;
    }

    @Override
    public Value getValue(int column) {
        int position = row != null || column == ROWID_INDEX ? -1 : positions[column];
        if (position >= decoded) {
            decoded = entries.values(values, position + 1);
        }
        return position >= 0 && position < decoded
                ? layout.codec(column).toValue(values[position])
                : row().getValue(column);
    }

    @Override
    public long getKey() {
        return row().getKey();
    }

    @Override
    public int getColumnCount() {
        return positions.length;
    }

    @Override
    public int getMemory() {
        return row().getMemory();
    }

    @Override
    public void setValue(int column, Value value) {
        row().setValue(column, value);
    }

    @Override
    public void copyFrom(SearchRow source) {
        row().copyFrom(source);
    }

    @Override
    public boolean previous() {
        throw DbException.getUnsupportedException("previous");
    }
}
