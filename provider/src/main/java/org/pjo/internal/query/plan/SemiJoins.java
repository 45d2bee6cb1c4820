package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Range;

/** Shortens a join whose repeated rows are dropped: its last steps, if nothing reads them, need only one match. */
final class SemiJoins {
    private SemiJoins() {}

    /** Takes the slots of the ranges that are read after the join. */
    static Plan of(Plan plan, BitSet read) {
        if (!(plan instanceof Plan.Join join) || read.get(Dependencies.CHANCE)) {
            return plan;
        }
        List<Plan> steps = join.steps();
        int kept = steps.size();
        while (kept > 0 && !Dependencies.slots(varied(steps.get(kept - 1))).intersects(read)) {
            kept--;
        }
        int end = steps.size();
        while (end > kept && steps.get(end - 1) instanceof Plan.OrNull) {
            end--;
        }
        List<Plan> shorter = new ArrayList<>(steps.subList(0, kept));
        if (end > kept) {
            shorter.add(new Plan.Any(JoinOrder.join(steps.subList(kept, end))));
        }
        return JoinOrder.join(shorter);
    }

    /** Returns the ranges in which the rows of a join, or of one of its steps, can differ. */
    static List<Range> varied(Plan plan) {
        if (plan instanceof Plan.Scan scan) {
            return List.of(scan.range());
        } else if (plan instanceof Plan.Skip skip) {
            return List.of(skip.range());
        } else if (plan instanceof Plan.Hash hash) {
            return List.of(hash.range());
        } else if (plan instanceof Plan.Project project) {
            return List.of(project.range());
        } else if (plan instanceof Plan.OrNull outer) {
            return outer.ranges();
        } else if (plan instanceof Plan.Filter filter) {
            return varied(filter.input());
        } else if (plan instanceof Plan.Sort sort) {
            return varied(sort.input());
        } else if (plan instanceof Plan.Distinct distinct) {
            return varied(distinct.input());
        } else if (plan instanceof Plan.Concat concat) {
            return varied(concat.inputs());
        }
        return plan instanceof Plan.Join join ? varied(join.steps()) : List.of();
    }

    private static List<Range> varied(List<Plan> plans) {
        return plans.stream().flatMap(plan -> varied(plan).stream()).toList();
    }
}
