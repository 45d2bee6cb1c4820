package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.query.tree.Output;

/**
 * What an alias stands for.
 *
 * @param collection the collection that it ranges over, if any
 * @param elementRow the row that holds an element's key or position
 * @param fetches what fetch joins load from here
 */
record Variable(
        Value value,
        @Nullable PluralAttribute collection,
        @Nullable Rows elementRow,
        List<Output.Fetch> fetches) {
    static Variable of(Value value) {
        return of(value, null, null);
    }

    static Variable of(Value value, @Nullable PluralAttribute collection, @Nullable Rows elementRow) {
        return new Variable(value, collection, elementRow, new ArrayList<>());
    }
}
