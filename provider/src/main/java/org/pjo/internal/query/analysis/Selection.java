package org.pjo.internal.query.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.tree.Query;

/** A resolved query with its select items. */
record Selection(Query query, List<Item> items) {
    /** A select item, with the expression as it was written unless the select clause was left out. */
    record Item(
            Value value, @Nullable String alias, @Nullable Expr expr) {}

    /** Returns the only item's value, or else a row of all. */
    Value row() {
        return row(items);
    }

    static Value row(List<Item> items) {
        return items.size() == 1
                ? items.get(0).value()
                : Value.Composite.row(items.stream().map(Item::value).toList(), List.of());
    }
}
