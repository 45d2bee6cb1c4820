package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.View;

/** Plans a statement and all its subqueries. */
public final class Planner {
    /** The most rows that a subquery is taken to run for when only a page is read. */
    private static final double PAGE_RUNS = 100;

    private final List<Range> ranges = new ArrayList<>();

    /** The subqueries of the statement, and those that the planner has made of them. */
    private final List<Query> met = new ArrayList<>();

    /** How often each may run. */
    private final IdentityHashMap<Query, Double> runs = new IdentityHashMap<>();

    private final Statistics statistics;
    private final Subqueries subqueries;
    private final AccessPaths paths;
    private final Switches switches;

    private Planner(Command command, View view, Switches switches) {
        this.switches = switches;
        visit(command.query());
        command.terms().forEach(this::visit);
        this.statistics = new Statistics(view, ranges);
        this.subqueries = new Subqueries(query -> query(query, false, JoinOrder.SEVERAL));
        this.paths = new AccessPaths(statistics, subqueries);
    }

    /**
     * Plans a statement for the tables as a view shows them.
     *
     * @param paged whether runs of the plan will ask for only some of the first rows
     * @param holds evaluates a condition on the arguments alone; null for a plan that serves all arguments
     */
    public static QueryPlan plan(Command command, boolean paged, View view, @Nullable Predicate<Term> holds) {
        Planner planner = new Planner(command, view, new Switches(holds));
        Plan root = planner.query(command.query(), paged, 1).plan();
        planner.expect(command.terms(), 1);
        Map<Query, Plan> plans = planner.planSubqueries();
        return new QueryPlan(root, plans, planner.statistics.asked(), planner.switches.assumed());
    }

    private Map<Query, Plan> planSubqueries() {
        IdentityHashMap<Query, Plan> plans = new IdentityHashMap<>();
        for (int i = 0; i < met.size(); i++) {
            Query query = met.get(i);
            double times = runs.getOrDefault(query, 1.0);
            plans.put(
                    query,
                    (times > JoinOrder.SEVERAL ? query(query, false, times) : subqueries.estimate(query)).plan());
        }
        return plans;
    }

    /** Notes that the subqueries of some terms are evaluated for a number of rows. */
    private void expect(List<Term> terms, double rows) {
        for (Term.Nested nested : Subqueries.in(terms)) {
            BitSet outer = Dependencies.of(nested);
            if (!runs.containsKey(nested.query())) {
                met.add(nested.query());
            }
            runs.merge(nested.query(), outer.isEmpty() ? 1 : Math.min(rows, mostRows(outer)), Math::max);
        }
    }

    private double mostRows(BitSet slots) {
        double rows = 1;
        for (Range range : ranges) {
            if (slots.get(range.slot())) {
                double own =
                        range.tables().stream().mapToDouble(statistics::rows).sum();
                rows = Math.max(rows, range.tables().isEmpty() ? Double.MAX_VALUE : own);
            }
        }
        return rows;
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
            if (runs.put(nested.query(), 1.0) != null) {
                return;
            }
            met.add(nested.query());
            visit(nested.query());
        }
        term.operands().forEach(this::visit);
    }

    /** Takes how often the query runs if it reads enclosing rows. */
    private Estimate query(Query query, boolean paged, double times) {
        Query.Window window = query.window();
        boolean top = window.limit() != null || paged;
        Estimate all = query instanceof Query.Block block
                ? block(block, top, times)
                : combination((Query.Combination) query, top, times);
        if (window.offset() == null && window.limit() == null) {
            return all;
        }
        Plan page = new Plan.Limit(all.plan(), window.offset(), window.limit());
        return new Estimate(page, all.cost(), top ? Math.min(all.rows(), Goal.PAGE) : all.rows(), false);
    }

    private Estimate combination(Query.Combination set, boolean top, double times) {
        List<Term> key = new ArrayList<>();
        for (int i = 0; i < set.left().columns().size(); i++) {
            Term column = new Term.Computed(set.results(), i);
            boolean folded = Terms.ignoresCase(set.left().columns().get(i));
            key.add(folded ? new Term.Fold(column) : column);
        }
        Estimate left = side(set.left(), set.results(), Terms.TRUE, times);
        Estimate right = side(set.right(), set.results(), Terms.FALSE, times);
        Plan both = new Plan.Combine(set.operator(), set.all(), left.plan(), right.plan(), Terms.row(key));
        double rows = left.rows() + right.rows();
        expect(set.window().order().stream().map(Query.SortKey::term).toList(), rows);
        return new Estimate(sort(both, set, top), left.cost() + right.cost() + rows, rows, false);
    }

    private Estimate side(Range.Derived side, Range results, Term isLeft, double times) {
        List<Term> columns = new ArrayList<>(side.columns());
        columns.add(isLeft);
        Estimate rows = query(side.query(), false, times);
        return new Estimate(new Plan.Project(rows.plan(), results, columns), rows.cost(), rows.rows(), false);
    }

    private Estimate block(Query.Block block, boolean top, double times) {
        BitSet read = Dependencies.of(block.termsAfterJoin());
        JoinGraph graph = new JoinGraph(block.from(), read, switches);
        BitSet known = Dependencies.of(block.from());
        known.clear(Dependencies.CHANCE);
        double repeats = known.isEmpty() ? 1 : times;
        Query.Grouping grouping = block.grouping();
        Function<Goal, Estimate> joins = goal -> {
            // A minimum or a maximum asks for the first row in an order, which is less to read still.
            Estimate skips = grouping != null && goal.firstRows() ? null : Skips.plan(block, graph, statistics, paths);
            Estimate join = skips != null ? skips : JoinOrder.plan(paths, graph, known, repeats, goal);
            boolean stopsEarly =
                    goal.firstRows() && (join.sorted() || goal.order().isEmpty());
            // The conditions that hold the subqueries have dropped some of the rows that they ran for.
            double rows = repeats * Math.min(2 * join.rows(), stopsEarly ? PAGE_RUNS : Double.MAX_VALUE);
            expect(block.termsAfterJoin(), goal.firstRows() ? Math.min(rows, repeats * PAGE_RUNS) : rows);
            expect(join.plan().conditions(), rows);
            return join;
        };
        Estimate rows;
        if (grouping != null) {
            rows = paths.filtered(
                    Summaries.plan(grouping, block.window().order(), graph, read, joins),
                    grouping.having().equals(Terms.TRUE) ? List.of() : List.of(grouping.having()));
            expect(block.termsAfterJoin(), 1);
        } else {
            rows = joins.apply(new Goal(block.window().order(), top));
            if (top
                    && !rows.sorted()
                    && !block.window().order().isEmpty()
                    && block.distinctOn().isEmpty()) {
                return topRows(block.window(), rows, joins);
            }
        }
        Plan plan = grouping != null || block.distinctOn().isEmpty() ? rows.plan() : SemiJoins.of(rows.plan(), read);
        return new Estimate(arrange(block, plan, rows.sorted(), top), rows.cost(), rows.rows(), false);
    }

    /** Sorts for a page. Rows that come in the order of the first key need not be read to their end. */
    private static Estimate topRows(Query.Window window, Estimate unsorted, Function<Goal, Estimate> joins) {
        Goal first = new Goal(window.order().subList(0, 1), true);
        Estimate other = window.order().size() > 1 ? joins.apply(first) : unsorted;
        boolean started = other.sorted() && 3 * first.cost(other) < first.cost(unsorted);
        Estimate rows = started ? other : unsorted;
        Plan plan = LateLookups.sorted(rows.plan(), window, started);
        return new Estimate(plan, first.cost(rows), rows.rows(), false);
    }

    /** Drops a select's repeated rows and sorts the others, as far as it asks for that. */
    private static Plan arrange(Query.Block block, Plan plan, boolean sorted, boolean top) {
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
        return others.contains(term)
                || (term instanceof Term.Field field && field.range().hasKeyAmong(others));
    }

    private static Plan sort(Plan input, Query query, boolean top) {
        return query.window().order().isEmpty() ? input : new Plan.Sort(input, query.window(), top, false, null);
    }
}
