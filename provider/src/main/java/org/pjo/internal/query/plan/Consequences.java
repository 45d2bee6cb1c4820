package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Brings out what an index or a join can use in a condition of which only the truth matters. */
final class Consequences {
    /** A bound's term doubles with each alternative. */
    private static final int MOST_BOUNDS = 6;

    private Consequences() {}

    /** Returns simpler conditions that are all true exactly when the given one is, or none if it has no such parts. */
    static List<Term> parts(Term condition) {
        if (condition instanceof Term.And) {
            return condition.operands();
        } else if (condition instanceof Term.Case && condition.operands().size() == 3) {
            Term test = condition.operands().get(0);
            if (neverTrue(condition.operands().get(2))) {
                return condition.operands().subList(0, 2);
            } else if (neverTrue(condition.operands().get(1))
                    && !(condition.operands().get(2) instanceof Term.Constant)) {
                return List.of(
                        new Term.Case(List.of(test, Terms.FALSE, Terms.TRUE)),
                        condition.operands().get(2));
            }
        } else if (condition instanceof Term.Compare compare && isGuarded(compare.left())) {
            List<Term> guarded = compare.left().operands();
            return List.of(guarded.get(0), new Term.Compare(compare.operator(), guarded.get(1), compare.right()));
        } else if (condition instanceof Term.Compare compare && isGuarded(compare.right())) {
            List<Term> guarded = compare.right().operands();
            return List.of(guarded.get(0), new Term.Compare(compare.operator(), compare.left(), guarded.get(1)));
        } else if (condition instanceof Term.Like like && isGuarded(like.value())) {
            List<Term> guarded = like.value().operands();
            return List.of(
                    guarded.get(0), new Term.Like(guarded.get(1), like.pattern(), like.escape(), like.ignoreCase()));
        }
        return List.of();
    }

    /** Tells whether a term is a column that is null unless a test holds, as under {@code TREAT}. */
    private static boolean isGuarded(Term term) {
        return term instanceof Term.Case
                && term.operands().size() == 3
                && term.operands().get(1) instanceof Term.Field
                && term.operands().get(2).equals(Terms.NULL);
    }

    private static boolean neverTrue(Term term) {
        return term instanceof Term.Case
                ? term.operands().size() == 3
                        && term.operands().stream().skip(1).allMatch(Consequences::neverTrue)
                : term.equals(Terms.NULL) || term.equals(Terms.FALSE);
    }

    /**
     * Returns what holds whichever alternative does: a comparison that all have, or the widest of their bounds on a
     * column, as {@code a >= :a} for the next page's {@code a > :a or (a = :a and id > :id)}.
     */
    static List<Term> of(Term.Or or) {
        List<List<Term>> alternatives =
                or.operands().stream().map(Terms::conjuncts).toList();
        List<Term> found = new ArrayList<>();
        for (Term part : alternatives.get(0)) {
            if (!(part instanceof Term.Compare compare) || !isPlain(part)) {
                continue;
            }
            if (alternatives.stream().allMatch(alternative -> alternative.contains(part))) {
                found.add(part);
            } else if (alternatives.size() <= MOST_BOUNDS && OrToIn.isColumn(compare.left())) {
                for (ComparisonOperator side :
                        List.of(ComparisonOperator.GREATER_OR_EQUAL, ComparisonOperator.LESS_OR_EQUAL)) {
                    Term bound = widest(compare.left(), side, alternatives);
                    if (bound != null && !found.contains(bound)) {
                        found.add(bound);
                    }
                }
            }
        }
        return found;
    }

    private static boolean isPlain(Term term) {
        return !Terms.hasSubquery(term) && !Dependencies.of(term).get(Dependencies.CHANCE);
    }

    private static @Nullable Term widest(Term column, ComparisonOperator side, List<List<Term>> alternatives) {
        Term widest = null;
        boolean onlyEqualities = true;
        for (List<Term> alternative : alternatives) {
            Term.Compare own = bound(column, side, alternative);
            if (own == null) {
                return null;
            }
            onlyEqualities &= own.operator() == ComparisonOperator.EQUAL;
            Term value = own.right();
            // A null bounds an alternative that selects nothing, so the other value stands.
            widest = widest == null || widest.equals(value)
                    ? value
                    : new Term.Coalesce(List.of(
                            new Term.Case(List.of(new Term.Compare(side, widest, value), value, widest)), value));
        }
        return widest == null || onlyEqualities ? null : new Term.Compare(side, column, widest);
    }

    /** Finds a comparison with a constant or an argument that keeps a column on one side of it. */
    private static Term.@Nullable Compare bound(Term column, ComparisonOperator side, List<Term> conditions) {
        int outside = side.holds(1) ? -1 : 1;
        for (Term condition : conditions) {
            if (condition instanceof Term.Compare compare
                    && compare.left().equals(column)
                    && !compare.operator().holds(outside)
                    && isPlain(compare.right())
                    && Dependencies.of(compare.right()).isEmpty()) {
                return compare;
            }
        }
        return null;
    }
}
