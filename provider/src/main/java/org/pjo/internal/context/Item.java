package org.pjo.internal.context;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.store.internal.row.DBPersistable;

/** One element of a collection as the store has it. */
final class Item {
    /** The flat values of the collection's shape. */
    final @Nullable Object[] values;

    /** The value of the order column, or -1. */
    final int position;

    /** Where the element came in its Java collection, nulls counted. */
    int index;

    @Nullable
    DBPersistable row;

    Item(@Nullable Object[] values, int position, @Nullable DBPersistable row) {
        this.values = values;
        this.position = position;
        this.row = row;
    }

    @Nullable
    Object element() {
        return values[CollectionLayout.ELEMENT];
    }
}
