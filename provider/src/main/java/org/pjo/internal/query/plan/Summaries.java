package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Plans aggregates, answering a plain count from the table's size and a minimum or maximum from an index. */
final class Summaries {
    private static final double ROWS_PER_GROUP = 10;

    private static final Set<String> EXTREMES = Set.of("min", "max");

    /** Each extreme plans the join anew. */
    private static final int MOST_DIRECT = 8;

    private Summaries() {}

    /** Takes the slots of the ranges that are read after the join. */
    static Estimate plan(
            Query.Grouping grouping,
            List<Query.SortKey> order,
            JoinGraph graph,
            BitSet read,
            Function<Goal, Estimate> join) {
        Estimate direct = grouping.keys().isEmpty() ? withoutScan(grouping, graph, join) : null;
        if (direct != null) {
            return direct;
        }
        Estimate rows = join.apply(Goal.ALL_ROWS);
        double groups = grouping.keys().isEmpty() ? 1 : Math.max(1, rows.rows() / ROWS_PER_GROUP);
        Plan input = ignoresRepeats(grouping) ? SemiJoins.of(rows.plan(), read) : rows.plan();
        return new Estimate(
                new Plan.Summarize(input, grouping),
                rows.cost() + rows.rows(),
                groups,
                follows(order, grouping.keys()));
    }

    /** Tells whether groups, which come in the order of their keys, are in another order too. */
    private static boolean follows(List<Query.SortKey> order, List<Term> keys) {
        return IntStream.range(0, Math.min(order.size(), keys.size()))
                .allMatch(i -> order.get(i).equals(new Query.SortKey(keys.get(i), false, true)));
    }

    /** Tells whether a repeated row changes no aggregate. */
    static boolean ignoresRepeats(Query.Grouping grouping) {
        return grouping.aggregates().stream().allMatch(call -> call.distinct() || EXTREMES.contains(call.name()));
    }

    /** Aggregates only the rows that hold the extremes, and takes counts from the tables. Null if that is not enough. */
    private static @Nullable Estimate withoutScan(
            Query.Grouping grouping, JoinGraph graph, Function<Goal, Estimate> join) {
        List<Query.AggregateCall> calls = grouping.aggregates();
        if (calls.isEmpty() || calls.size() > MOST_DIRECT) {
            return null;
        }
        List<Integer> counts = new ArrayList<>();
        List<Plan> extremes = new ArrayList<>();
        for (Query.AggregateCall call : calls) {
            if (!call.filter().equals(Terms.TRUE)) {
                return null;
            } else if (countsWholeTables(call, graph)) {
                counts.add(counts.size() + extremes.size());
                continue;
            }
            Plan extreme = extreme(call, join);
            if (extreme == null) {
                return null;
            }
            extremes.add(extreme);
        }
        Plan others = extremes.isEmpty()
                ? null
                : new Plan.Summarize(extremes.size() == 1 ? extremes.get(0) : new Plan.Concat(extremes), grouping);
        Plan plan = others != null && counts.isEmpty()
                ? others
                : new Plan.Count(graph.ranges.get(0).tables(), grouping.results(), counts, others);
        return new Estimate(plan, counts.size() + 2 * AccessPaths.SEEK * extremes.size(), 1, false);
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
