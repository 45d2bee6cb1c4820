package org.pjo.internal.query.plan;

import java.util.List;
import org.pjo.internal.query.tree.Query;

/**
 * What the rows of a join are wanted for.
 *
 * @param order the order that they will be put in, unless they have it
 * @param firstRows whether only some of the first rows are read
 */
record Goal(List<Query.SortKey> order, boolean firstRows) {
    static final Goal ALL_ROWS = new Goal(List.of(), false);

    /** The number of rows that a page is taken to have, since one plan serves pages of any size. */
    static final double PAGE = 50;

    /** Returns the cost of getting the wanted rows from a plan. */
    double cost(Estimate estimate) {
        if (order.isEmpty()) {
            return estimate.cost();
        } else if (estimate.sorted()) {
            return firstRows ? estimate.cost() * Math.min(1, PAGE / estimate.rows()) : estimate.cost();
        }
        return estimate.cost() + estimate.rows() * (firstRows ? 1.5 : 5);
    }
}
