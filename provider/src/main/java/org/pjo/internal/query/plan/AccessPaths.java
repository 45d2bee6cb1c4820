package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.Memory;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;

/** Chooses how to read one range: through which index, or through a hash table. */
final class AccessPaths {
    static final double SEEK = 4;
    private static final double HASH_INSERT = 3;

    /** The most rows that are hashed on the Java heap when an index could find them. */
    private static final double MOST_HASHED = Math.min(100_000, Memory.SHARE / 320.0);

    private static final int MOST_ALTERNATIVES = 16;

    /** The length that a list is taken to have when it is a parameter. */
    private static final double LIST_LENGTH = 5;

    /** How much less than all rows a page's subqueries must cost to be run whole before its first row. */
    private static final double PAGE_SHARE = 0.05;

    private final Statistics statistics;
    private final Subqueries subqueries;

    AccessPaths(Statistics statistics, Subqueries subqueries) {
        this.statistics = statistics;
        this.subqueries = subqueries;
    }

    Estimate filtered(Estimate input, List<Term> conditions) {
        return subqueries.filtered(input, conditions);
    }

    /**
     * Returns the cheapest way to get a range's rows for which the conditions hold, with the cost of doing that once.
     *
     * @param bound the slots of the ranges whose rows are known
     * @param repeats how often the rows are asked for in one run
     * @param stopsEarly whether they may be asked for far less often than that
     */
    Estimate cheapest(Range range, List<Conjunct> conjuncts, BitSet bound, double repeats, boolean stopsEarly) {
        Estimate direct =
                direct(range, Conjunct.terms(conjuncts), bound, new Goal(List.of(), stopsEarly), repeats, false);
        Plan source = direct.plan() instanceof Plan.Filter filter ? filter.input() : direct.plan();
        if (source instanceof Plan.Scan scan
                && !Dependencies.of(scan.probe().equal()).isEmpty()) {
            double size = statistics.rows(scan.table());
            if (scan.isLookupById()) {
                // The lookup keeps the rows that it has found, and so is a hash table that fills as it is needed.
                double missed = size > MOST_HASHED ? 1 : Math.min(1, size / repeats);
                double tests = Math.max(0, direct.cost() - SEEK - 1);
                return new Estimate(direct.plan(), 1 + SEEK * missed + tests, direct.rows(), false);
            } else if (stopsEarly || size > MOST_HASHED) {
                return direct;
            }
        }
        Estimate hashed = repeats > 1 ? hashed(range, conjuncts, repeats) : null;
        return hashed != null && hashed.cost() < direct.cost() ? hashed : direct;
    }

    /** Returns the best way without a hash table. A range that is alone gives each of its rows once. */
    Estimate direct(Range range, List<Term> written, BitSet bound, Goal goal, double repeats, boolean alone) {
        List<Term> conditions = written;
        Estimate best = asWritten(range, conditions, bound, goal, alone);
        for (int i = 0; i < conditions.size(); i++) {
            Term other = subqueries.otherForm(conditions.get(i));
            if (other != null) {
                List<Term> changed = new ArrayList<>(conditions);
                changed.set(i, other);
                Estimate rival = asWritten(range, changed, bound, goal, alone);
                if (total(rival, other, goal, repeats) < 0.8 * total(best, conditions.get(i), goal, repeats)) {
                    best = rival;
                    conditions = changed;
                }
            }
        }
        return best;
    }

    /** Returns the cost of a step with its part of what a condition's subqueries take once. */
    private double total(Estimate step, Term condition, Goal goal, double repeats) {
        boolean stopsEarly = goal.firstRows() && goal.order().isEmpty();
        return goal.cost(step) + subqueries.onceCost(List.of(condition)) / (stopsEarly ? PAGE_SHARE : repeats);
    }

    private Estimate asWritten(Range range, List<Term> conditions, BitSet bound, Goal goal, boolean alone) {
        Range.Derived derived = range.derived();
        if (derived != null) {
            Estimate query = subqueries.estimate(derived.query());
            Plan rows = new Plan.Project(query.plan(), range, derived.columns());
            return filtered(new Estimate(rows, query.cost() + query.rows(), query.rows(), false), conditions);
        } else if (range.tables().size() == 1) {
            Estimate best = bestIndex(range, 0, conditions, bound, goal, alone);
            for (Term condition : conditions) {
                Estimate union = condition instanceof Term.Or or ? union(range, or, bound) : null;
                Estimate whole = union == null ? null : filtered(union, without(conditions, List.of(condition)));
                best = whole != null && goal.cost(whole) < goal.cost(best) ? whole : best;
            }
            return best;
        }
        List<Plan> plans = new ArrayList<>();
        double cost = 0;
        double rows = 0;
        for (int branch = 0; branch < range.tables().size(); branch++) {
            Estimate part = bestIndex(range, branch, conditions, bound, Goal.ALL_ROWS, false);
            plans.add(part.plan());
            cost += part.cost();
            rows += part.rows();
        }
        return new Estimate(new Plan.Concat(plans), cost, rows, false);
    }

    /** Finds the rows of each alternative through an index of its own, and puts them in the order of the table. */
    private @Nullable Estimate union(Range range, Term.Or or, BitSet bound) {
        Index primary = range.tables().get(0).primary();
        if (!primary.unique() || or.operands().size() > MOST_ALTERNATIVES || Terms.hasSubquery(or)) {
            return null;
        }
        List<Plan> plans = new ArrayList<>();
        double cost = 0;
        double rows = 0;
        for (Term alternative : or.operands()) {
            Estimate part = bestIndex(range, 0, Terms.conjuncts(alternative), bound, Goal.ALL_ROWS, false);
            plans.add(part.plan());
            cost += part.cost() + part.rows() * 2 * HASH_INSERT;
            rows += part.rows();
        }
        List<Term> key = primary.columns().stream()
                .map(column -> Terms.collated(new Term.Field(range, List.of(column))))
                .toList();
        List<Query.SortKey> order =
                key.stream().map(term -> new Query.SortKey(term, false, true)).toList();
        Plan distinct = new Plan.Distinct(new Plan.Concat(plans), Terms.row(key));
        return new Estimate(
                new Plan.Sort(distinct, new Query.Window(order, null, null), false, false, null), cost, rows, false);
    }

    private Estimate bestIndex(Range range, int branch, List<Term> conditions, BitSet bound, Goal goal, boolean alone) {
        Table table = range.tables().get(branch);
        Estimate best = null;
        List<IndexMatch> matches = table.indexes().stream()
                .map(index -> new IndexMatch(range, branch, index, conditions, bound))
                .toList();
        List<Probe> probes = matches.stream().map(IndexMatch::probe).toList();
        boolean rivalled =
                probes.stream().filter(probe -> !probe.conditions().isEmpty()).count() > 1;
        for (int i = 0; i < probes.size(); i++) {
            Index index = table.indexes().get(i);
            IndexMatch match = matches.get(i);
            Probe probe = probes.get(i);
            boolean sorted = !goal.order().isEmpty() && match.gives(goal.order(), probe, alone);
            if (best != null && probe.conditions().isEmpty() && !sorted) {
                continue;
            }
            double seeks = probe.list() == null ? 1 : length(probe.list().items());
            double rows = Math.min(statistics.rows(table), seeks * rows(table, index, probe, rivalled));
            // A secondary index leads to each row through the primary one. A list is cheap enough to use even on a
            // table so small that a scan would do, which keeps the order of the rows from changing as it grows.
            double cost =
                    probe.conditions().isEmpty() ? SEEK + rows : Math.min(seeks * SEEK, SEEK + rows / 2) + rows / 2;
            cost += index.primary() ? 0 : rows * (probe.conditions().isEmpty() ? SEEK : SEEK - 1);
            cost += probe.list() != null && probe.list().items().get(0) instanceof Term.Collect ? seeks * SEEK / 2 : 0;
            boolean descending = sorted && goal.order().get(0).descending();

            Estimate estimate = filtered(
                    new Estimate(new Plan.Scan(range, table, index, probe, descending, sorted), cost, rows, sorted),
                    without(conditions, probe.conditions()));
            if (best == null || goal.cost(estimate) < goal.cost(best)) {
                best = estimate;
            }
        }
        return Objects.requireNonNull(best);
    }

    private double length(List<Term> items) {
        return items.get(0) instanceof Term.Collect list
                ? Math.max(1, subqueries.estimate(list.query()).rows())
                : Math.max(LIST_LENGTH, items.size());
    }

    @SuppressWarnings("ReferenceEquality") // Comparing lists of thousands of terms by value would be slow.
    private static List<Term> without(List<Term> conditions, List<Term> used) {
        List<Term> rest = new ArrayList<>(conditions);
        used.forEach(term -> rest.removeIf(condition -> condition == term));
        return rest;
    }

    private double rows(Table table, Index index, Probe probe, boolean rivalled) {
        double rows = statistics.rowsPerKey(
                table, index, probe.equal().size() + probe.positions().size(), rivalled);
        if (probe.equal().contains(Probe.IS_NULL)) {
            rows = Math.max(rows, statistics.rows(table) / 10);
        }
        if (probe.pattern() != null || (probe.lower() != null && probe.upper() != null)) {
            return rows / 20;
        }
        return probe.lower() != null || probe.upper() != null ? rows / 5 : rows;
    }

    private @Nullable Estimate hashed(Range range, List<Conjunct> conjuncts, double repeats) {
        if (!Dependencies.of(range).isEmpty()) {
            return null;
        }
        BitSet self = Dependencies.slots(List.of(range));
        List<Term> local = new ArrayList<>();
        List<Term> keys = new ArrayList<>();
        List<Term> wanted = new ArrayList<>();
        List<Term> rest = new ArrayList<>();
        for (Conjunct conjunct : conjuncts) {
            if (Dependencies.within(conjunct.needs(), self)) {
                local.add(conjunct.term());
            } else if (!(conjunct.term() instanceof Term.Compare compare)
                    || compare.operator() != ComparisonOperator.EQUAL
                    || !(takeKey(compare.left(), compare.right(), self, keys, wanted)
                            || takeKey(compare.right(), compare.left(), self, keys, wanted))) {
                rest.add(conjunct.term());
            }
        }
        if (keys.isEmpty() && local.isEmpty() && range.derived() == null) {
            return null;
        }
        Estimate build = direct(range, local, new BitSet(), Goal.ALL_ROWS, 1, false);
        double matches = keys.isEmpty() ? build.rows() : build.rows() / keyCount(range, keys, build.rows(), repeats);
        double cost = (build.cost() + build.rows() * HASH_INSERT) / repeats + 1 + matches / 4;
        Plan plan = new Plan.Hash(build.plan(), range, Terms.row(keys), Terms.row(wanted));
        return filtered(new Estimate(plan, cost, matches, false), rest);
    }

    /** Estimates how many different keys the range has: by an index on them, or as many as are asked for. */
    private double keyCount(Range range, List<Term> keys, double rows, double repeats) {
        if (range.tables().size() == 1) {
            Table table = range.tables().get(0);
            List<Term> known = Terms.equalities(keys, Collections.nCopies(keys.size(), Terms.TRUE));
            double perKey = Double.MAX_VALUE;
            for (Index index : table.indexes()) {
                int columns = new IndexMatch(range, 0, index, known, new BitSet())
                        .probe()
                        .equal()
                        .size();
                perKey = columns == 0 ? perKey : Math.min(perKey, statistics.rowsPerKey(table, index, columns, false));
            }
            if (perKey < Double.MAX_VALUE) {
                return statistics.rows(table) / perKey;
            }
        }
        return Math.max(1, Math.min(rows, repeats));
    }

    private static boolean takeKey(Term key, Term value, BitSet self, List<Term> keys, List<Term> wanted) {
        if (!Dependencies.of(key).equals(self) || Dependencies.of(value).intersects(self)) {
            return false;
        }
        keys.add(key);
        wanted.add(value);
        return true;
    }
}
