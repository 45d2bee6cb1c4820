package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.definition.ColumnType;

/** A column that a condition can test in the stored row, without making its value. */
record StoredColumn(int range, int slot, ColumnType type) {
    /** Returns the column that a term is, or null if it is anything else or lies in several tables. */
    static @Nullable StoredColumn of(Term term) {
        if (term instanceof Term.Field field && field.columns().size() == 1) {
            Column column = field.columns().get(0);
            return column == null ? null : new StoredColumn(field.range().slot(), column.slot(), column.type());
        }
        return null;
    }
}
