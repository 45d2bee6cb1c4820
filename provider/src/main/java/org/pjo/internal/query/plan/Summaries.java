package org.pjo.internal.query.plan;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Plans aggregates, answering a plain count from the table's size and a minimum or maximum from an index. */
final class Summaries {
    private static final double ROWS_PER_GROUP = 10;

    private static final Set<String> EXTREMES = Set.of("min", "max");

    private Summaries() {}

    /** Takes the slots of the ranges that are read after the join. */
    static Estimate plan(Query.Grouping grouping, JoinGraph graph, BitSet read, Function<Goal, Estimate> join) {
        if (grouping.keys().isEmpty() && grouping.aggregates().size() == 1) {
            Query.AggregateCall call = grouping.aggregates().get(0);
            if (call.filter().equals(Terms.TRUE)) {
                if (countsWholeTables(call, graph)) {
                    return new Estimate(new Plan.Count(graph.ranges.get(0).tables(), grouping.results()), 1, 1, false);
                }
                Plan extreme = extreme(call, join);
                if (extreme != null) {
                    return new Estimate(new Plan.Summarize(extreme, grouping), 2 * AccessPaths.SEEK, 1, false);
                }
            }
        }
        Estimate rows = join.apply(Goal.ALL_ROWS);
        double groups = grouping.keys().isEmpty() ? 1 : Math.max(1, rows.rows() / ROWS_PER_GROUP);
        boolean ignoresRepeats =
                grouping.aggregates().stream().allMatch(call -> call.distinct() || EXTREMES.contains(call.name()));
        Plan input = ignoresRepeats ? SemiJoins.of(rows.plan(), read) : rows.plan();
        return new Estimate(new Plan.Summarize(input, grouping), rows.cost() + rows.rows(), groups, false);
    }

    private static boolean countsWholeTables(Query.AggregateCall call, JoinGraph graph) {
        return call.name().equals("count")
                && graph.ranges.size() == 1
                && graph.ranges.get(0).derived() == null
                && graph.outers.isEmpty()
                && graph.conjuncts.isEmpty()
                && graph.neverNull(call.argument())
                && (!call.distinct() || graph.ranges.get(0).hasKeyAmong(List.of(call.argument())));
    }

    private static @Nullable Plan extreme(Query.AggregateCall call, Function<Goal, Estimate> join) {
        boolean max = call.name().equals("max");
        if (!(max || call.name().equals("min")) || !(call.argument() instanceof Term.Field)) {
            return null;
        }
        Estimate rows = join.apply(new Goal(List.of(new Query.SortKey(call.argument(), max, !max)), true));
        return rows.sorted()
                ? new Plan.Limit(
                        new Plan.Filter(rows.plan(), Terms.notNull(call.argument())), null, new Term.Constant(1))
                : null;
    }
}
