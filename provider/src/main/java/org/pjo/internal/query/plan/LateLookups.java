package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Column;

/** Moves the last lookups of a join behind its sort where they drop no row, so that only the top rows need them. */
final class LateLookups {
    private LateLookups() {}

    static Plan sorted(Plan rows, Query.Window window, UnaryOperator<Plan> sort) {
        List<Plan> steps = rows instanceof Plan.Join join ? join.steps() : List.of(rows);
        BitSet needed =
                Dependencies.of(window.order().stream().map(Query.SortKey::term).toList());
        List<Term> guards = new ArrayList<>();
        int early = steps.size();
        while (early > 1
                && !Dependencies.slots(SemiJoins.varied(steps.get(early - 1))).intersects(needed)) {
            Term guard = guard(steps.get(early - 1));
            if (guard == null) {
                break;
            } else if (!guard.equals(Terms.TRUE)) {
                guards.add(guard);
                needed.or(Dependencies.of(guard));
            }
            early--;
        }
        Plan first = JoinOrder.join(steps.subList(0, early));
        List<Plan> all = new ArrayList<>(
                List.of(sort.apply(guards.isEmpty() ? first : new Plan.Filter(first, Terms.and(guards)))));
        all.addAll(steps.subList(early, steps.size()));
        return JoinOrder.join(all);
    }

    /** Returns the condition under which a step gives exactly one row, or null if only running it can tell. */
    private static @Nullable Term guard(Plan step) {
        if (step instanceof Plan.OrNull && step.givesOneRowAtMost()) {
            return Terms.TRUE;
        } else if (step instanceof Plan.Scan scan
                && scan.isLookup()
                && scan.probe().equal().size() == 1
                && scan.probe().equal().get(0) instanceof Term.Field field
                && field.range().tables().size() == 1) {
            List<@Nullable Column> columns = field.columns();
            boolean constrained = field.range().tables().get(0).foreignKeys().stream()
                    .anyMatch(key -> key.columns().equals(columns) && key.parentIndex() == scan.index());
            return constrained ? Terms.notNull(field) : null;
        }
        return null;
    }
}
