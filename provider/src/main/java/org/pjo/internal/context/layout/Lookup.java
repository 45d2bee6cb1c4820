package org.pjo.internal.context.layout;

import jakarta.persistence.PersistenceException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/** Finds the rows of one table by the values of some columns. */
public final class Lookup {
    private final MappedTable mapped;
    private final Table table;
    private final Index index;
    private final int[] slots;
    private final boolean oneInteger;
    private final boolean byPrimaryKey;

    Lookup(List<MappedColumn> columns) {
        mapped = columns.get(0).table();
        table = mapped.stored();
        slots = slots(columns);
        oneInteger = Keys.isOneInteger(columns);
        Index found = mapped.indexOn(columns);
        if (found == null) {
            throw new PersistenceException("No index of " + mapped + " starts with " + columns + ". Create one.");
        }
        index = found;
        byPrimaryKey = index.primary() && index.unique() && index.columns().size() == 1;
    }

    static int[] slots(List<MappedColumn> columns) {
        int[] slots = new int[columns.size()];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = columns.get(i).slot();
        }
        return slots;
    }

    MappedTable mapped() {
        return mapped;
    }

    /** Returns the stored table. */
    public Table table() {
        return table;
    }

    /** Returns the slots of the columns. Callers must not change the array. */
    public int[] slots() {
        return slots;
    }

    /** Returns the key that a row has in the columns, or null. */
    public @Nullable Object keyIn(DBPersistable row) {
        return oneInteger ? Keys.integerIn(row, slots[0]) : Keys.in(row, slots);
    }

    /** Returns the first row with a key. */
    public @Nullable DBPersistable first(View view, Object key) {
        if (byPrimaryKey && key instanceof Long number) {
            return view.get(table, number.longValue());
        }
        return view.first(index, Keys.values(key));
    }

    /** Returns all rows with a key. */
    public RowCursor all(View view, Object key) {
        return view.scan(index, KeyRange.equalTo(Keys.values(key)), false);
    }

    /** Tells whether the columns are a single integer. */
    public boolean isOneInteger() {
        return oneInteger;
    }

    /** Returns the rows from a key of one integer on, in the order of their keys. */
    public RowCursor from(View view, Long key) {
        return view.scan(index, new KeyRange(KeyRange.ALL.equal(), key, true, null, false), false);
    }

    /** Deletes all rows with a key, without reading them. */
    public void deleteAll(Changes changes, Object key) {
        changes.deleteAll(index, KeyRange.equalTo(Keys.values(key)));
    }
}
