package org.pjo.internal.query.plan;

import java.util.Map;
import java.util.Objects;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.catalog.Table;

/**
 * The plans of a statement and of its subqueries.
 *
 * @param subqueries by the identity of the query
 * @param sizes the row counts on which a choice of join depended
 * @param assumed conditions on the arguments alone, with whether each must hold for the plan to be right
 */
public record QueryPlan(Plan root, Map<Query, Plan> subqueries, Map<Table, Long> sizes, Map<Term, Boolean> assumed) {
    /** Returns the plan of one of the statement's subqueries. */
    public Plan of(Query subquery) {
        return Objects.requireNonNull(subqueries.get(subquery));
    }
}
