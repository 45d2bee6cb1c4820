package org.pjo.internal.query.run;

import org.pjo.store.internal.definition.ColumnType;

/** A column that a condition can test in the stored row, without making its value. */
record StoredColumn(int range, int slot, ColumnType type) {}
