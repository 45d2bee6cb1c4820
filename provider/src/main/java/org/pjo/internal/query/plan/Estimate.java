package org.pjo.internal.query.plan;

/**
 * A plan with a guess of what it takes.
 *
 * @param cost in units of one row read in the order of its table
 * @param sorted whether the rows come in the order that was asked for
 */
record Estimate(Plan plan, double cost, double rows, boolean sorted) {}
