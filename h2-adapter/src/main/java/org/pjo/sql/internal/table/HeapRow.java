package org.pjo.sql.internal.table;

import org.h2.engine.Constants;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowReader;

/** A stored row, whose values are decoded when H2 first asks for them. */
final class HeapRow extends Row {
    private final Layout layout;
    private final RowReader reader;
    private final Value[] values;

    HeapRow(Layout layout, DBPersistable row) {
        this.layout = layout;
        this.reader = new RowReader(row);
        this.values = new Value[layout.width()];
    }

    DBPersistable stored() {
        return reader.row();
    }

    @Override
    public Value getValue(int column) {
        if (column == ROWID_INDEX) {
            return ValueBigint.get(getKey());
        }
        Value value = values[column];
        if (value == null) {
            value = layout.read(reader, column);
            values[column] = value;
        }
        return value;
    }

    /** Returns {@code _ROWID_}: an integer key or the hidden row id, and for any other key a hash of it. */
    @Override
    public long getKey() {
        DBPersistable row = reader.row();
        Column[] key = row.table().primary().keyColumns();
        Column last = key[key.length - 1];
        if (!last.visible() || (key.length == 1 && last.type().isInteger())) {
            return Access.current().number(row, row.getLong(last.slot()), true);
        }
        long hash = 0xcbf29ce484222325L;
        for (byte part : Layout.keyOf(row)) {
            hash = (hash ^ (part & 0xFF)) * 0x100000001b3L;
        }
        return Access.current().number(row, hash, false);
    }

    @Override
    public Value[] getValueList() {
        for (int column = 0; column < values.length; column++) {
            getValue(column);
        }
        return values;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal rows need not share their values.
    public boolean hasSharedData(Row other) {
        return this == other;
    }

    @Override
    public int getColumnCount() {
        return values.length;
    }

    @Override
    public void setValue(int column, Value value) {
        values[column] = value;
    }

    @Override
    public int getMemory() {
        return Constants.MEMORY_ROW + stored().bytes().length;
    }

    @Override
    public void copyFrom(SearchRow source) {
        for (int column = 0; column < values.length; column++) {
            values[column] = source.getValue(column);
        }
    }
}
