package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;

/** Orders the ranges of a join: from each possible first range it takes the cheapest next step, and keeps the best. */
final class JoinOrder {
    /** With more ranges than this, only the first ones are tried as a start. */
    private static final int MOST_STARTS = 10;

    /** Below this cost the written order is kept, since users are used to rows in the order of the first entity. */
    private static final double TRIVIAL = 400;

    /** The least rows that a step is taken to follow if nothing proves there to be only one: a guess may be too low. */
    static final double SEVERAL = 8;

    private final AccessPaths paths;
    private final JoinGraph graph;
    private final double repeats;
    private final BitSet bound;
    private final List<Range> ranges;
    private final List<Conjunct> conjuncts;
    private final List<JoinGraph.Outer> outers;
    private final List<Plan> steps = new ArrayList<>();
    private double cost;
    private double rows = 1;
    private boolean sorted;

    /** Whether the join may be left after a few rows, too soon for a hash table to pay off. */
    private boolean stopsEarly;

    private JoinOrder(AccessPaths paths, JoinGraph graph, BitSet known, double repeats) {
        this.paths = paths;
        this.graph = graph;
        this.repeats = repeats;
        this.bound = (BitSet) known.clone();
        this.ranges = new ArrayList<>(graph.ranges);
        this.conjuncts = new ArrayList<>(graph.conjuncts);
        this.outers = new ArrayList<>(graph.outers);
    }

    /**
     * Plans a join.
     *
     * @param known the slots of the enclosing ranges
     * @param repeats how often the join runs
     */
    static Estimate plan(AccessPaths paths, JoinGraph graph, BitSet known, double repeats, Goal goal) {
        Estimate best = null;
        for (Range first : graph.ranges.subList(0, Math.min(MOST_STARTS, graph.ranges.size()))) {
            Estimate estimate = new JoinOrder(paths, graph, known, repeats).from(first, goal);
            if (best == null || goal.cost(estimate) < 0.8 * goal.cost(best)) {
                best = estimate;
            }
            if (goal.cost(best) * repeats < TRIVIAL) {
                break;
            }
        }
        return best != null ? best : new JoinOrder(paths, graph, known, repeats).complete();
    }

    private Estimate from(Range first, Goal goal) {
        filter(bound);
        List<Conjunct> usable = usable(first);
        Estimate start = paths.cheapest(first, usable, bound, repeats, goal.firstRows());
        if (!goal.order().isEmpty()) {
            boolean alone = graph.ranges.size() == 1 && graph.outers.isEmpty();
            Estimate ordered = paths.direct(first, Conjunct.terms(usable), bound, goal, repeats, alone);
            start = goal.cost(ordered) <= goal.cost(start) ? ordered : start;
        }
        sorted = start.sorted();
        stopsEarly = goal.firstRows() && (sorted || goal.order().isEmpty());
        place(first, start);
        return complete();
    }

    private Estimate complete() {
        while (!ranges.isEmpty() || !outers.isEmpty()) {
            Range next = null;
            Estimate best = null;
            boolean linked = false;
            for (Range range : ranges) {
                List<Conjunct> usable = usable(range);
                Estimate estimate = paths.cheapest(range, usable, bound, runs(), stopsEarly);
                // A small cross product looks cheap, but multiplies all the steps after it.
                boolean links = estimate.plan().givesOneRowAtMost() || isLinked(usable);
                if (best == null || (links == linked ? weight(estimate) < 0.9 * weight(best) : links)) {
                    next = range;
                    best = estimate;
                    linked = links;
                }
            }
            // A left join drops no rows, so it waits, unless an inner join may need it to avoid a cross product.
            JoinGraph.Outer outer = readyOuter();
            if (outer != null && (next == null || awaitsOuter(next))) {
                place(outer);
            } else {
                place(Objects.requireNonNull(next), Objects.requireNonNull(best));
            }
        }
        filter(null);
        return new Estimate(join(steps), cost, Math.max(rows, 0.01), sorted);
    }

    /** Returns how often the next step runs. */
    private double runs() {
        return steps.stream().allMatch(Plan::givesOneRowAtMost) ? repeats : Math.max(SEVERAL, repeats * rows);
    }

    private boolean isLinked(List<Conjunct> usable) {
        return usable.stream().anyMatch(conjunct -> conjunct.needs().intersects(bound));
    }

    static Plan join(List<Plan> steps) {
        return steps.isEmpty() ? new Plan.Once() : steps.size() == 1 ? steps.get(0) : new Plan.Join(steps);
    }

    private static double weight(Estimate estimate) {
        return estimate.cost() + 8 * estimate.rows();
    }

    private boolean awaitsOuter(Range range) {
        return !isLinked(usable(range))
                && conjuncts.stream()
                        .anyMatch(conjunct -> conjunct.needs().get(range.slot())
                                && outers.stream()
                                        .anyMatch(outer ->
                                                conjunct.needs().intersects(Dependencies.slots(outer.ranges()))));
    }

    private JoinGraph.@Nullable Outer readyOuter() {
        for (JoinGraph.Outer outer : outers) {
            BitSet needs = (BitSet) outer.needs().clone();
            needs.clear(Dependencies.CHANCE);
            if (Dependencies.within(needs, bound)) {
                return outer;
            }
        }
        return null;
    }

    private List<Conjunct> usable(Range range) {
        BitSet with = (BitSet) bound.clone();
        with.set(range.slot());
        return conjuncts.stream()
                .filter(conjunct -> Dependencies.within(conjunct.needs(), with))
                .toList();
    }

    private void place(Range range, Estimate estimate) {
        ranges.remove(range);
        bound.set(range.slot());
        conjuncts.removeIf(conjunct -> Dependencies.within(conjunct.needs(), bound));
        add(estimate);
    }

    private void place(JoinGraph.Outer outer) {
        outers.remove(outer);
        Estimate inner = plan(paths, outer.graph(), bound, runs(), new Goal(List.of(), stopsEarly));
        bound.or(Dependencies.slots(outer.ranges()));
        add(new Estimate(
                new Plan.OrNull(inner.plan(), outer.ranges()), inner.cost(), Math.max(1, inner.rows()), false));
        filter(bound);
    }

    private void add(Estimate step) {
        steps.add(step.plan());
        cost += rows * step.cost();
        rows = Math.max(rows * step.rows(), Math.min(rows, 1));
    }

    /** Applies the conditions that need no more than the given ranges, or all that are left. */
    private void filter(@Nullable BitSet available) {
        Predicate<Conjunct> ready = conjunct -> available == null || Dependencies.within(conjunct.needs(), available);
        List<Term> terms = Conjunct.terms(conjuncts.stream().filter(ready).toList());
        if (!terms.isEmpty()) {
            conjuncts.removeIf(ready);
            Plan last = steps.isEmpty() ? new Plan.Once() : steps.remove(steps.size() - 1);
            Estimate filtered = paths.filtered(new Estimate(last, 0, rows, false), terms);
            cost += filtered.cost();
            steps.add(filtered.plan());
            rows = Math.max(filtered.rows(), Math.min(rows, 1));
        }
    }
}
