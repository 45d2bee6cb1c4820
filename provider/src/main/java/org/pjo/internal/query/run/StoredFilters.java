package org.pjo.internal.query.run;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.LikePattern;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.RowFilter;

/** Finds a condition that the store can try on a row where it lies, so that a long scan copies only likely rows. */
final class StoredFilters {
    private StoredFilters() {}

    /** Returns what gives a {@link RowFilter} that every wanted row passes, or null for a scan that needs none. */
    static @Nullable Evaluator of(Plan.Scan scan, List<Term> conditions, Evaluators evaluators) {
        if (!scan.index().primary()
                || !scan.probe().equal().isEmpty()
                || scan.probe().list() != null) {
            return null;
        }
        List<Term> likeliest = new ArrayList<>(conditions);
        likeliest.sort(Comparator.comparing(StoredFilters::rank));
        for (Term condition : likeliest) {
            Evaluator filter = null;
            if (condition instanceof Term.Like like) {
                filter = like(like, scan.range(), evaluators);
            } else if (condition instanceof Term.Compare compare) {
                filter = Terms.rangeOf(compare.left()) == scan.range()
                        ? compare(compare.left(), compare.operator(), compare.right(), scan.range(), evaluators)
                        : compare(
                                compare.right(),
                                compare.operator().mirrored(),
                                compare.left(),
                                scan.range(),
                                evaluators);
            }
            if (filter != null) {
                return filter;
            }
        }
        return null;
    }

    private static int rank(Term condition) {
        return condition instanceof Term.Compare compare ? (compare.operator() == ComparisonOperator.EQUAL ? 0 : 2) : 1;
    }

    private static @Nullable StoredColumn column(Term term, Range range, List<Term> known, Evaluators evaluators) {
        BitSet needs = Dependencies.of(known);
        return Terms.rangeOf(term) != range
                        || needs.get(range.slot())
                        || needs.get(Dependencies.CHANCE)
                        || known.stream().anyMatch(Terms::hasSubquery)
                ? null
                : evaluators.column(term);
    }

    private static @Nullable Evaluator like(Term.Like like, Range range, Evaluators evaluators) {
        StoredColumn column = column(like.value(), range, List.of(like.pattern(), like.escape()), evaluators);
        if (column == null || column.type() != ColumnType.VARCHAR) {
            return null;
        }
        Evaluator pattern = Likes.pattern(like, evaluators);
        return frame -> pattern.evaluate(frame) instanceof LikePattern compiled
                        && !compiled.prefix().isEmpty()
                ? RowFilter.startsWith(column.slot(), compiled.prefix())
                : null;
    }

    private static @Nullable Evaluator compare(
            Term field, ComparisonOperator operator, Term other, Range range, Evaluators evaluators) {
        StoredColumn column = column(field, range, List.of(other), evaluators);
        if (column == null || operator == ComparisonOperator.NOT_EQUAL) {
            return null;
        } else if (column.type() == ColumnType.VARCHAR && operator == ComparisonOperator.EQUAL) {
            Evaluator value = evaluators.of(other);
            return frame ->
                    value.evaluate(frame) instanceof String text ? RowFilter.textEquals(column.slot(), text) : null;
        } else if (!column.type().isInteger() && column.type() != ColumnType.DATE) {
            return null;
        }
        Evaluator value = evaluators.of(other);
        return frame -> {
            Object bound = Keys.inColumn(value.evaluate(frame), column.type());
            if (bound == null) {
                return null;
            }
            long number = bound instanceof LocalDate date ? date.toEpochDay() : ((Number) bound).longValue();
            return RowFilter.longBetween(
                    column.slot(),
                    operator.holds(-1) ? Long.MIN_VALUE : number,
                    operator.holds(1) ? Long.MAX_VALUE : number);
        };
    }
}
