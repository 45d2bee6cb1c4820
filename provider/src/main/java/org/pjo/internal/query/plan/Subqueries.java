package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** What subqueries cost the steps that use them. Each is planned for this only once, however often it is asked about. */
final class Subqueries {
    /** What it takes to start a subquery, or to keep one of its values in a hash table. */
    private static final double OVERHEAD = 1;

    private final Function<Query, Estimate> planner;
    private final IdentityHashMap<Query, Estimate> estimates = new IdentityHashMap<>();
    private final IdentityHashMap<Term, Optional<Term>> forms = new IdentityHashMap<>();

    Subqueries(Function<Query, Estimate> planner) {
        this.planner = planner;
    }

    /** Returns the plan of a query that runs a few times at most, with the cost and the rows of one run. */
    Estimate estimate(Query query) {
        Estimate estimate = estimates.get(query);
        if (estimate == null) {
            estimate = planner.apply(query);
            estimates.put(query, estimate);
        }
        return estimate;
    }

    /** Returns a condition in its {@linkplain SubqueryForms other form}, or null. */
    @Nullable
    Term otherForm(Term condition) {
        return forms.computeIfAbsent(condition, absent -> Optional.ofNullable(SubqueryForms.other(condition)))
                .orElse(null);
    }

    /** Returns the cost of the subqueries that a step runs only once, of which its own cost has nothing. */
    double onceCost(List<Term> conditions) {
        double cost = 0;
        for (Term.Nested nested : in(conditions)) {
            if (Dependencies.of(nested).isEmpty()) {
                Estimate rows = estimate(nested.query());
                cost += rows.cost() + OVERHEAD * rows.rows();
            }
        }
        return cost;
    }

    /** Adds a filter to a step, with the conditions that run subqueries last. */
    Estimate filtered(Estimate input, List<Term> conditions) {
        if (conditions.isEmpty()) {
            return input;
        }
        List<Term> ordered = new ArrayList<>(conditions);
        ordered.sort(Comparator.comparing(Terms::hasSubquery));
        double cost = input.cost();
        double rows = input.rows();
        for (Term condition : ordered) {
            for (Term.Nested nested : in(List.of(condition))) {
                cost += Dependencies.of(nested).isEmpty() ? 0 : rows * runCost(nested);
            }
            rows = Math.max(rows * Statistics.selectivity(condition), input.rows() / 1000);
        }
        return new Estimate(new Plan.Filter(input.plan(), Terms.and(ordered)), cost, rows, input.sorted());
    }

    private double runCost(Term.Nested nested) {
        Estimate run = estimate(nested.query());
        double share = nested instanceof Term.Exists ? 1 / Math.max(1, Math.sqrt(run.rows())) : 1;
        return OVERHEAD + Math.max(AccessPaths.SEEK, share * run.cost());
    }

    /** Returns the subqueries in some terms, but not those inside them. */
    static List<Term.Nested> in(List<Term> terms) {
        List<Term.Nested> found = new ArrayList<>();
        terms.forEach(term -> collect(term, found));
        return found;
    }

    private static void collect(Term term, List<Term.Nested> found) {
        if (term instanceof Term.Nested nested) {
            found.add(nested);
        } else {
            term.operands().forEach(operand -> collect(operand, found));
        }
    }
}
