package org.pjo.internal.query.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowFilter;

/** Lets a scan pass over the rows that its sort would drop, since the sort already holds enough that precede them. */
record Cutoff(int memo, Column column, Query.SortKey key) {
    /** Ties a sort to the scan that starts its input, if that has its first key. Call it before the scan is made. */
    static @Nullable Cutoff of(Plan.Sort sort, Evaluators evaluators) {
        Query.SortKey key = sort.window().order().get(0);
        if (!sort.top()
                || sort.started()
                || !(key.term() instanceof Term.Field field && field.columns().size() == 1)
                || !(firstStep(sort.input()) instanceof Plan.Scan scan
                        && scan.range() == field.range()
                        && scan.index().primary())) {
            return null;
        }
        Column column = field.columns().get(0);
        if (column == null) {
            return null;
        }
        Cutoff cutoff = new Cutoff(evaluators.newMemo(), column, key);
        evaluators.cutoffs().put(scan, cutoff);
        return cutoff;
    }

    private static Plan firstStep(Plan plan) {
        if (plan instanceof Plan.Join join) {
            return firstStep(join.steps().get(0));
        }
        return plan instanceof Plan.Filter filter ? firstStep(filter.input()) : plan;
    }

    /** Drops from now on what follows a value of the first key; null drops nothing. */
    void moveTo(@Nullable Object last, Frame frame) {
        int beyond = key.descending() ? -1 : 1;
        RowFilter filter = StoredFilters.compared(column, last, order -> order != beyond);
        if (key.nullsFirst() && column.nullable()) {
            filter = RowFilter.any(List.of(filter, RowFilter.nulls(column, true)));
        }
        frame.memo[memo] = filter.isNone() ? null : filter;
    }

    RowCursor around(RowCursor rows, Frame frame) {
        frame.memo[memo] = null;
        return new RowCursor() {
            @Override
            public @Nullable DBPersistable next() {
                return frame.memo[memo] instanceof RowFilter filter ? rows.next(filter) : rows.next();
            }

            @Override
            public @Nullable DBPersistable next(RowFilter filter) {
                return rows.next(filter);
            }
        };
    }
}
