package org.pjo.store.internal.row;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Table;

/** Makes rows in a table's shape that are only read, such as the results of SQL. No constraint applies to them. */
public final class ComputedRows {
    private ComputedRows() {}

    /** Makes a row from null, or a value of the column type's {@code valueClass()}, for each slot. */
    public static DBPersistable of(Table table, @Nullable Object[] values) {
        ValueEncoder out = new ValueEncoder();
        for (Object value : values) {
            if (value == null) {
                out.add(Tag.NULL);
            } else {
                out.addValue(value);
            }
        }
        return new DBPersistable(table, out.take());
    }
}
