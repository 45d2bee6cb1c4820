package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/**
 * A plan with a guess of what it takes.
 *
 * @param cost in units of one row read in the order of its table
 * @param sorted whether the rows come in the order that was asked for
 */
record Estimate(Plan plan, double cost, double rows, boolean sorted) {
    /** Adds a filter, with the conditions that run subqueries last. */
    Estimate filtered(List<Term> conditions) {
        if (conditions.isEmpty()) {
            return this;
        }
        List<Term> ordered = new ArrayList<>(conditions);
        ordered.sort(Comparator.comparing(Terms::hasSubquery));
        double left = rows;
        for (Term condition : ordered) {
            left *= Statistics.selectivity(condition);
        }
        return new Estimate(new Plan.Filter(plan, Terms.and(ordered)), cost, Math.max(left, rows / 1000), sorted);
    }

    
}
