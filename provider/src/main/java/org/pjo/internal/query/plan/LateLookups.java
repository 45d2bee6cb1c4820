package org.pjo.internal.query.plan;

import java.util.BitSet;
import java.util.List;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;

/**
 * Leaves the last lookups of a join to its sort, which runs them only for a row that may be among the top ones. They cannot
 * wait for the sort's end, even along a foreign key: SQL can turn the key's checks off, and so leave a row with no match.
 */
final class LateLookups {
    private LateLookups() {}

    static Plan sorted(Plan rows, Query.Window window, boolean started) {
        List<Plan> steps = rows instanceof Plan.Join join ? join.steps() : List.of(rows);
        BitSet needed =
                Dependencies.of(window.order().stream().map(Query.SortKey::term).toList());
        int early = steps.size();
        while (early > 1
                && steps.get(early - 1).givesOneRowAtMost()
                && !Dependencies.slots(SemiJoins.varied(steps.get(early - 1))).intersects(needed)) {
            early--;
        }
        Plan late = early == steps.size() ? null : JoinOrder.join(steps.subList(early, steps.size()));
        return new Plan.Sort(JoinOrder.join(steps.subList(0, early)), window, true, started, late);
    }
}
