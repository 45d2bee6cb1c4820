package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.definition.ColumnType;

/** Finds the conditions that one index of a range's table can answer, and the order in which it gives the rows. */
final class IndexMatch {
    private final Range range;
    private final int branch;
    private final Index index;
    private final List<Term> conditions;
    private final BitSet bound;
    private final List<Term> used = new ArrayList<>();
    private final List<Term> equal = new ArrayList<>();

    /** Takes the slots of the ranges whose rows are known when the scan starts. */
    IndexMatch(Range range, int branch, Index index, List<Term> conditions, BitSet bound) {
        this.range = range;
        this.branch = branch;
        this.index = index;
        this.conditions = conditions;
        this.bound = bound;
    }

    Probe probe() {
        List<Column> columns = index.columns();
        while (equal.size() < columns.size()) {
            Term value = equalTo(columns.get(equal.size()));
            if (value == null) {
                break;
            }
            equal.add(value);
        }
        if (equal.size() == columns.size()) {
            return new Probe(equal, null, List.of(), null, null, null, used);
        }
        Column next = columns.get(equal.size());
        for (Term condition : conditions) {
            List<Integer> positions = condition instanceof Term.In in ? positions(in) : List.of();
            if (!positions.isEmpty()) {
                used.add(condition);
                return bounded((Term.In) condition, positions);
            }
        }
        for (Term condition : conditions) {
            if (condition instanceof Term.Like like
                    && !like.ignoreCase()
                    && next.type() == ColumnType.VARCHAR
                    && isKey(like.value(), next)
                    && isKnown(like.pattern())
                    && isKnown(like.escape())
                    && !startsWithWildcard(like.pattern())) {
                used.add(condition);
                return new Probe(equal, null, List.of(), like, null, null, used);
            }
        }
        return bounded(null, List.of());
    }

    /** Adds the bounds on the column that follows those which are fixed or listed. */
    private Probe bounded(Term.@Nullable In list, List<Integer> positions) {
        int before = equal.size() + positions.size();
        if (before == index.columns().size()) {
            return new Probe(equal, list, positions, null, null, null, used);
        }
        Column next = index.columns().get(before);
        Term.Compare exact = take(next, ComparisonOperator.EQUAL, ComparisonOperator.EQUAL);
        Term.Compare lower =
                exact != null ? exact : take(next, ComparisonOperator.GREATER, ComparisonOperator.GREATER_OR_EQUAL);
        Term.Compare upper =
                exact != null ? exact : take(next, ComparisonOperator.LESS, ComparisonOperator.LESS_OR_EQUAL);
        return new Probe(equal, list, positions, null, lower, upper, used);
    }

    private static boolean startsWithWildcard(Term pattern) {
        return pattern instanceof Term.Constant constant
                && constant.value() instanceof String text
                && text.startsWith("%");
    }

    private @Nullable Term equalTo(Column column) {
        Term.Compare compare = take(column, ComparisonOperator.EQUAL, ComparisonOperator.EQUAL);
        if (compare != null) {
            return compare.right();
        }
        for (Term condition : conditions) {
            if (condition instanceof Term.IsNull test && isField(test.operand(), column)) {
                used.add(condition);
                return Probe.IS_NULL;
            }
        }
        return null;
    }

    private Term.@Nullable Compare take(Column column, ComparisonOperator one, ComparisonOperator other) {
        for (Term condition : conditions) {
            if (condition instanceof Term.Compare written) {
                Term.Compare compare = isKey(written.left(), column) ? written : written.mirrored();
                if ((compare.operator() == one || compare.operator() == other)
                        && isKey(compare.left(), column)
                        && isKnown(compare.right())) {
                    used.add(condition);
                    return compare;
                }
            }
        }
        return null;
    }

    /** Returns where in a list's rows the next columns are, or nothing unless those are all that the rows hold. */
    private List<Integer> positions(Term.In in) {
        List<Term> parts = Terms.parts(in.value());
        List<Integer> positions = new ArrayList<>();
        for (Column column :
                index.columns().subList(equal.size(), index.columns().size())) {
            int position = IntStream.range(0, parts.size())
                    .filter(i -> isKey(parts.get(i), column))
                    .findFirst()
                    .orElse(-1);
            if (position < 0) {
                break;
            }
            positions.add(position);
        }
        return positions.size() == parts.size() && Dependencies.within(Dependencies.of(in.items()), bound)
                ? positions
                : List.of();
    }

    /** Tells whether a scan, in the direction of the first key, gives the rows in an order. Call it after the probe. */
    boolean gives(List<Query.SortKey> order, Probe probe, boolean alone) {
        List<Column> columns = new ArrayList<>(index.columns());
        Index primary = range.tables().get(branch).primary();
        if (!index.primary() && primary.unique()) {
            columns.addAll(primary.columns());
        }
        List<Column> fixed = columns.subList(0, equal.size());
        boolean bounded = probe.conditions().size() > equal.size();
        boolean descending = order.get(0).descending();
        int next = equal.size();
        for (Query.SortKey key : order) {
            if (fixed.stream().anyMatch(column -> isKey(key.term(), column))) {
                continue;
            } else if (next == columns.size()) {
                return alone && primary.unique();
            }
            Column column = columns.get(next);
            boolean noNulls = !column.nullable() || (bounded && next == equal.size());
            if (!isKey(key.term(), column)
                    || key.descending() != descending
                    || (!noNulls && key.nullsFirst() == descending)) {
                return false;
            }
            next++;
        }
        return true;
    }

    /** Tells whether a term's values are ordered as an index orders the column. */
    private boolean isKey(Term term, Column column) {
        return column.definition().ignoreCase()
                ? term instanceof Term.Fold fold && isField(fold.operand(), column)
                : isField(term, column);
    }

    private boolean isField(Term term, Column column) {
        if (term instanceof Term.Field field && field.range() == range) {
            Column own = field.columns().get(branch);
            return own != null && own.slot() == column.slot();
        }
        return false;
    }

    private boolean isKnown(Term term) {
        return Dependencies.within(Dependencies.of(term), bound);
    }
}
