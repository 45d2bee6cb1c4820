package org.pjo.internal.query.run;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.LikePattern;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.RowFilter;

/** Finds the conditions that the store can try on a row where it lies, so that a long scan copies only likely rows. */
final class StoredFilters {
    /** Beyond this many alternatives, a hash table is faster than trying each. */
    private static final int MOST_ALTERNATIVES = 12;

    private static final Set<String> CASE_CHANGES = Set.of("lower", "lcase", "upper", "ucase");

    private final Range range;
    private final int branch;
    private final Evaluators evaluators;

    /** Makes a filter for the arguments and the enclosing rows. */
    @FunctionalInterface
    interface Maker {
        RowFilter make(Frame frame);
    }

    private StoredFilters(Plan.Scan scan, Evaluators evaluators) {
        this.range = scan.range();
        this.branch = range.tables().indexOf(scan.table());
        this.evaluators = evaluators;
    }

    /** Returns the maker of a filter that every row passes for which the conditions hold, or null if there is none. */
    static @Nullable Maker of(Plan.Scan scan, List<Term> conditions, Evaluators evaluators) {
        Maker maker = scan.index().primary() ? new StoredFilters(scan, evaluators).all(conditions) : null;
        return maker == null ? null : frame -> makeOrNone(maker, frame);
    }

    private static RowFilter makeOrNone(Maker maker, Frame frame) {
        try {
            return maker.make(frame);
        } catch (PersistenceException early) {
            // An operand may fail where an earlier condition keeps it from ever being computed.
            return RowFilter.NONE;
        }
    }

    private @Nullable Maker of(Term condition) {
        if (condition instanceof Term.And) {
            return all(condition.operands());
        } else if (condition instanceof Term.Or) {
            List<Maker> parts = makers(condition.operands());
            return parts.size() < condition.operands().size() || parts.size() > MOST_ALTERNATIVES
                    ? null
                    : frame -> RowFilter.any(make(parts, frame));
        } else if (condition instanceof Term.Compare compare) {
            return compare(isKnown(compare.right()) ? compare : compare.mirrored());
        } else if (condition instanceof Term.Like like) {
            return like(like);
        } else if (condition instanceof Term.In in) {
            return in(in);
        } else if (condition instanceof Term.IsNull test) {
            return nulls(test, true);
        } else if (condition instanceof Term.Not not && not.operand() instanceof Term.IsNull test) {
            return nulls(test, false);
        }
        boolean wanted = !(condition instanceof Term.Not);
        Column flag = column(wanted ? condition : condition.operands().get(0));
        return flag == null ? null : frame -> compared(flag, wanted, order -> order == 0);
    }

    private @Nullable Maker all(List<Term> conditions) {
        List<Maker> parts = makers(conditions);
        return parts.size() > 1 ? frame -> RowFilter.all(make(parts, frame)) : parts.isEmpty() ? null : parts.get(0);
    }

    private List<Maker> makers(List<Term> conditions) {
        List<Maker> makers = new ArrayList<>();
        for (int i = 0; i < conditions.size() && makers.size() <= MOST_ALTERNATIVES; i++) {
            Maker maker = of(conditions.get(i));
            if (maker != null) {
                makers.add(maker);
            }
        }
        return makers;
    }

    private static List<RowFilter> make(List<Maker> makers, Frame frame) {
        return makers.stream().map(maker -> maker.make(frame)).toList();
    }

    private @Nullable Maker nulls(Term.IsNull test, boolean wanted) {
        Column column = column(test.operand());
        return column == null ? null : frame -> RowFilter.nulls(column, wanted);
    }

    private @Nullable Maker compare(Term.Compare compare) {
        Column column = column(compare.left());
        Column caseless = compare.operator() == ComparisonOperator.EQUAL ? caseless(compare.left()) : null;
        if ((column == null && caseless == null) || !isKnown(compare.right())) {
            return null;
        }
        Evaluator bound = evaluators.of(compare.right());
        return frame -> {
            Object value = bound.evaluate(frame);
            if (column != null) {
                return compared(column, value, compare.operator()::holds);
            }
            return caseless != null && value instanceof String text
                    ? RowFilter.startsWith(caseless, text, true)
                    : RowFilter.NONE;
        };
    }

    /** Keeps the values that stand in some order to another, as far as the column can hold that one. */
    static RowFilter compared(Column column, @Nullable Object value, IntPredicate wanted) {
        boolean alike = (column.type() == ColumnType.VARCHAR) == (value instanceof String);
        Object bound = alike ? Keys.inColumn(value, column.type()) : null;
        return bound == null ? RowFilter.NONE : RowFilter.compared(column, bound, wanted);
    }

    private @Nullable Maker like(Term.Like like) {
        Column caseless = caseless(like.value());
        Column column = caseless != null ? caseless : column(like.value());
        if (column == null
                || column.type() != ColumnType.VARCHAR
                || !isKnown(like.pattern())
                || !isKnown(like.escape())) {
            return null;
        }
        Evaluator pattern = Likes.pattern(like, evaluators);
        boolean ignoreCase = caseless != null || like.ignoreCase();
        return frame -> {
            if (!(pattern.evaluate(frame) instanceof LikePattern compiled)) {
                return RowFilter.NONE;
            }
            return compiled.prefix().isEmpty()
                    ? RowFilter.contains(column, compiled.longestRun(), ignoreCase)
                    : RowFilter.startsWith(column, compiled.prefix(), ignoreCase);
        };
    }

    private @Nullable Maker in(Term.In in) {
        Column column = column(in.value());
        if (column == null
                || in.items().size() > MOST_ALTERNATIVES
                || !in.items().stream().allMatch(this::isKnown)) {
            return null;
        }
        Evaluator[] items = evaluators.of(in.items());
        return frame -> {
            List<RowFilter> alternatives = new ArrayList<>();
            for (Object item : Membership.spread(items, frame)) {
                if (alternatives.size() == MOST_ALTERNATIVES) {
                    return RowFilter.NONE;
                }
                alternatives.add(compared(column, item, order -> order == 0));
            }
            return RowFilter.any(alternatives);
        };
    }

    private @Nullable Column column(Term term) {
        return term instanceof Term.Field field && field.range() == range
                ? field.columns().get(branch)
                : null;
    }

    /** Returns the text column that a term gives in one case, or null. */
    private @Nullable Column caseless(Term term) {
        boolean changesCase =
                term instanceof Term.Fold || (term instanceof Term.Call call && CASE_CHANGES.contains(call.name()));
        Column column = changesCase ? column(term.operands().get(0)) : null;
        return column != null && column.type() == ColumnType.VARCHAR ? column : null;
    }

    /** Tells whether a term is the same for all rows of the scan, and cheap. */
    private boolean isKnown(Term term) {
        BitSet needs = Dependencies.of(term);
        return !needs.get(range.slot()) && !needs.get(Dependencies.CHANCE) && !Terms.hasSubquery(term);
    }
}
