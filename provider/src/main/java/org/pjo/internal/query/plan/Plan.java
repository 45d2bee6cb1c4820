package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;

/** A step that gives rows by moving ranges. It may read the current rows of the steps that enclose it. */
public sealed interface Plan {
    /** Tells whether the step is made of lookups of whole unique keys, and of others that cannot give a second row. */
    default boolean givesOneRowAtMost() {
        if (this instanceof Scan scan) {
            return scan.isLookup();
        } else if (this instanceof Filter filter) {
            return filter.input().givesOneRowAtMost();
        } else if (this instanceof OrNull outer) {
            return outer.input().givesOneRowAtMost();
        } else if (this instanceof Join join) {
            return join.steps().stream().allMatch(Plan::givesOneRowAtMost);
        }
        return this instanceof Any || this instanceof Once;
    }

    /** Returns the conditions of a join or of one of its steps, apart from those of a subquery in the from clause. */
    default List<Term> conditions() {
        List<Term> all = new ArrayList<>();
        if (this instanceof Scan scan) {
            all.addAll(scan.probe().conditions());
        } else if (this instanceof Filter filter) {
            all.add(filter.condition());
            all.addAll(filter.input().conditions());
        } else if (this instanceof Hash hash) {
            all.addAll(List.of(hash.key(), hash.wanted()));
            all.addAll(hash.input().conditions());
        } else if (this instanceof OrNull outer) {
            all.addAll(outer.input().conditions());
        } else if (this instanceof Sort sort) {
            all.addAll(sort.input().conditions());
        } else if (this instanceof Distinct distinct) {
            all.addAll(distinct.input().conditions());
        } else if (this instanceof Join join) {
            join.steps().forEach(step -> all.addAll(step.conditions()));
        } else if (this instanceof Concat concat) {
            concat.inputs().forEach(input -> all.addAll(input.conditions()));
        }
        return all;
    }

    /** Gives one row and moves nothing. */
    record Once() implements Plan {}

    /**
     * Reads a part of an index.
     *
     * @param ordered whether a later step relies on the index's order
     */
    record Scan(Range range, Table table, Index index, Probe probe, boolean descending, boolean ordered)
            implements Plan {
        /** Tells whether it looks one whole key up in a unique index, and so gives at most one row. */
        public boolean isLookup() {
            return index.unique()
                    && probe.equal().size() == index.columns().size()
                    && !probe.equal().contains(Probe.IS_NULL);
        }

        /** Tells whether that key is a primary key of one integer. */
        public boolean isLookupById() {
            return isLookup()
                    && index.primary()
                    && index.columns().size() == 1
                    && index.columns().get(0).type().isInteger();
        }
    }

    /** Gives one row for each value of an index's first column, with a seek from each to the next. */
    record Skip(Range range, Index index) implements Plan {}

    /** Gives the rows of each plan in turn. */
    record Concat(List<Plan> inputs) implements Plan {}

    /** Keeps the rows for which a condition holds. */
    record Filter(Plan input, Term condition) implements Plan {}

    /** Runs each step once for each row of the steps before it. */
    record Join(List<Plan> steps) implements Plan {}

    /** Gives one row of nulls if the input has no row. */
    record OrNull(Plan input, List<Range> ranges) implements Plan {}

    /** Gives the input's first row, for a join whose later steps only have to find one. */
    record Any(Plan input) implements Plan {}

    /** Puts the input's rows of one range in a hash table, once for a run, and gives those whose key is wanted. */
    record Hash(Plan input, Range range, Term key, Term wanted) implements Plan {}

    /** Makes a range's row of the values of some terms. */
    record Project(Plan input, Range range, List<Term> columns) implements Plan {}

    /** Gives a row for each group. */
    record Summarize(Plan input, Query.Grouping grouping) implements Plan {}

    /**
     * Gives the number of rows in some tables, without reading them, at some positions among a range's values.
     *
     * @param others gives the one row that has the range's other values, if it has any
     */
    record Count(
            List<Table> tables,
            Range results,
            List<Integer> positions,
            @Nullable Plan others) implements Plan {}

    /** Keeps the first row with each key. */
    record Distinct(Plan input, Term key) implements Plan {}

    /**
     * Sorts rows, keeping ties in their order.
     *
     * @param top whether only the rows up to the end of the window, or else of the run's page, are needed
     * @param started whether the input is in the order of the first key already
     * @param late lookups that each row must pass, which need not run for one that is too far down
     */
    record Sort(
            Plan input,
            Query.Window window,
            boolean top,
            boolean started,
            @Nullable Plan late) implements Plan {}

    /** Skips some rows and stops after some. */
    record Limit(
            Plan input, @Nullable Term offset, @Nullable Term limit) implements Plan {}

    /** A set operation on two inputs that both move the range {@code results}, whose first values are compared. */
    record Combine(Statement.SetOperator operator, boolean all, Plan left, Plan right, Term key) implements Plan {}
}
