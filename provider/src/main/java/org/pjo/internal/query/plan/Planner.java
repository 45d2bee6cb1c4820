package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Table;

/** Plans a statement and all its subqueries. */
public final class Planner {
    /** How often a correlated subquery is taken to run. */
    private static final double CORRELATED_RUNS = 200;

    private final Map<Query, Plan> plans = new IdentityHashMap<>();
    private final Map<Query, Boolean> subqueries = new IdentityHashMap<>();
    private final List<Range> ranges = new ArrayList<>();
    private final Statistics statistics;
    private final AccessPaths paths;
    private final Switches switches;

    private Planner(Command command, ToLongFunction<Table> counts, Switches switches) {
        this.switches = switches;
        visit(command.query());
        command.terms().forEach(this::visit);
        this.statistics = new Statistics(counts, ranges);
        this.paths = new AccessPaths(statistics, this::subquery);
    }

    /**
     * Plans a statement for tables of the given sizes.
     *
     * @param paged whether runs of the plan will ask for only some of the first rows
     * @param holds evaluates a condition on the arguments alone; null for a plan that serves all arguments
     */
    public static QueryPlan plan(
            Command command, boolean paged, ToLongFunction<Table> counts, @Nullable Predicate<Term> holds) {
        Planner planner = new Planner(command, counts, new Switches(holds));
        Plan root = planner.query(command.query(), paged);
        planner.subqueries.keySet().forEach(planner::subquery);
        return new QueryPlan(root, planner.plans, planner.statistics.asked(), planner.switches.assumed());
    }

    private void visit(Query query) {
        for (Range range : query.ranges()) {
            ranges.add(range);
            Range.Derived derived = range.derived();
            if (derived != null) {
                visit(derived.query());
                derived.columns().forEach(this::visit);
            }
        }
        query.terms().forEach(this::visit);
    }

    private void visit(Term term) {
        if (term instanceof Term.Nested nested) {
            if (subqueries.put(nested.query(), true) != null) {
                return;
            }
            visit(nested.query());
        }
        term.operands().forEach(this::visit);
    }

    private Plan subquery(Query query) {
        Plan plan = plans.get(query);
        if (plan == null) {
            plan = query(query, false);
            plans.put(query, plan);
        }
        return plan;
    }

    private Plan query(Query query, boolean paged) {
        Query.Window window = query.window();
        boolean top = window.limit() != null || paged;
        Plan plan;
        if (query instanceof Query.Block block) {
            plan = block(block, top);
        } else {
            plan = sort(combination((Query.Combination) query), query, top);
        }
        return window.offset() == null && window.limit() == null
                ? plan
                : new Plan.Limit(plan, window.offset(), window.limit());
    }

    private Plan combination(Query.Combination set) {
        List<Term> key = new ArrayList<>();
        for (int i = 0; i < set.left().columns().size(); i++) {
            Term column = new Term.Computed(set.results(), i);
            boolean folded = Terms.ignoresCase(set.left().columns().get(i));
            key.add(folded ? new Term.Fold(column) : column);
        }
        return new Plan.Combine(
                set.operator(),
                set.all(),
                side(set.left(), set.results(), Term.TRUE),
                side(set.right(), set.results(), Term.FALSE),
                Terms.row(key));
    }

    private Plan side(Range.Derived side, Range results, Term isLeft) {
        List<Term> columns = new ArrayList<>(side.columns());
        columns.add(isLeft);
        return new Plan.Project(query(side.query(), false), results, columns);
    }

    private Plan block(Query.Block block, boolean top) {
        BitSet read = Dependencies.of(block.termsAfterJoin());
        JoinGraph graph = new JoinGraph(block.from(), read, switches);
        BitSet known = Dependencies.of(block.from());
        known.clear(Dependencies.CHANCE);
        double repeats = known.isEmpty() ? 1 : CORRELATED_RUNS;
        Query.Grouping grouping = block.grouping();
        Plan plan;
        boolean sorted = false;
        if (grouping == null) {
            Estimate join = JoinOrder.plan(paths, graph, known, repeats, new Goal(block.window().order(), top));
            plan = block.distinctOn().isEmpty() ? join.plan() : SemiJoins.of(join.plan(), read);
            sorted = join.sorted();
        } else {
            plan = Summaries.plan(grouping, graph, goal -> JoinOrder.plan(paths, graph, known, repeats, goal));
            plan = grouping.having().equals(Term.TRUE) ? plan : new Plan.Filter(plan, grouping.having());
        }
        if (block.distinctOn().isEmpty() || isDistinctAlready(block, plan)) {
            return sorted ? plan : sort(plan, block, top);
        }
        Term key = Terms.row(block.distinctOn());
        if (sorted) {
            return new Plan.Distinct(plan, key);
        }
        // Where repeated rows can differ in a sort key, each stays at the place of its first.
        return block.window().order().stream().allMatch(sort -> follows(sort.term(), block.distinctOn()))
                ? sort(new Plan.Distinct(plan, key), block, top)
                : new Plan.Distinct(sort(plan, block, false), key);
    }

    private static boolean isDistinctAlready(Query.Block block, Plan rows) {
        return block.grouping() == null
                && SemiJoins.varied(rows).stream().allMatch(range -> range.hasKeyAmong(block.distinctOn()));
    }

    /** Tells whether a term has one value for each value of some others. */
    private static boolean follows(Term term, List<Term> others) {
        return others.contains(term) || (term instanceof Term.Field field && field.range().hasKeyAmong(others));
    }

    private static Plan sort(Plan input, Query query, boolean top) {
        return query.window().order().isEmpty() ? input : new Plan.Sort(input, query.window(), top);
    }
}
