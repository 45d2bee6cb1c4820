package org.pjo.internal.query.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Aggregate;
import org.pjo.internal.query.syntax.Statement;

/** Something that gives rows, by leaving each of its ranges at a current row. */
public sealed interface Query {
    Window window();

    /** Returns every term in the query's clauses. */
    List<Term> terms();

    /** Returns the ranges that the query moves. */
    List<Range> ranges();

    /** One sort key. */
    record SortKey(Term term, boolean descending, boolean nullsFirst) {}

    /** The order of a query's rows, and which of them it keeps. */
    record Window(
            List<SortKey> order,
            @Nullable Term offset,
            @Nullable Term limit) {
        public static final Window ALL = new Window(List.of(), null, null);

        List<Term> terms() {
            List<Term> all = new ArrayList<>();
            order.forEach(key -> all.add(key.term()));
            if (offset != null) {
                all.add(offset);
            }
            if (limit != null) {
                all.add(limit);
            }
            return all;
        }
    }

    /** One aggregate over the rows of a group that pass a filter. */
    record AggregateCall(String name, Aggregate function, Term argument, boolean distinct, Term filter) {}

    /**
     * Groups of rows. The other ranges stay at the first row of each group.
     *
     * @param results holds the value of each aggregate
     * @param uniform terms that the query reads outside any aggregate, and that must not vary within a group
     */
    record Grouping(List<Term> keys, Range results, List<AggregateCall> aggregates, List<Term> uniform, Term having) {}

    /**
     * One select.
     *
     * @param selected all that the user of the rows reads
     * @param distinctOn the values by which repeated rows are dropped; empty to keep them
     */
    record Block(Group from, @Nullable Grouping grouping, List<Term> selected, List<Term> distinctOn, Window window)
            implements Query {
        /** Makes a select with no more than a from and a where clause. */
        public static Block of(Group from, List<Term> selected) {
            return new Block(from, null, selected, List.of(), Window.ALL);
        }

        @Override
        public List<Term> terms() {
            List<Term> all = from.allConditions();
            all.addAll(termsAfterJoin());
            return all;
        }

        /** A select is equal only to itself, and has a from clause of its own. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Block block && from.equals(block.from);
        }

        @Override
        public int hashCode() {
            return from.hashCode();
        }

        /** Returns the terms outside the from and where clauses. */
        public List<Term> termsAfterJoin() {
            List<Term> all = window.terms();
            all.addAll(selected);
            all.addAll(distinctOn);
            if (grouping != null) {
                all.addAll(grouping.keys());
                all.add(grouping.having());
                grouping.aggregates().forEach(call -> all.addAll(List.of(call.argument(), call.filter())));
            }
            return all;
        }

        @Override
        public List<Range> ranges() {
            List<Range> all = from.allRanges();
            if (grouping != null) {
                all.add(grouping.results());
            }
            return all;
        }
    }

    /**
     * A set operation.
     *
     * @param results holds the columns of the side that gave the row, and then whether that was the left one
     */
    record Combination(
            Statement.SetOperator operator,
            boolean all,
            Range.Derived left,
            Range.Derived right,
            Range results,
            Window window)
            implements Query {
        @Override
        public List<Term> terms() {
            List<Term> terms = window.terms();
            for (Range.Derived side : List.of(left, right)) {
                terms.addAll(side.query().terms());
                terms.addAll(side.columns());
            }
            return terms;
        }

        @Override
        public List<Range> ranges() {
            List<Range> ranges = new ArrayList<>(left.query().ranges());
            ranges.addAll(right.query().ranges());
            ranges.add(results);
            return ranges;
        }
    }
}
