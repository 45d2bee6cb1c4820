package org.pjo.internal.query.run;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.row.DBPersistable;

/** Makes the evaluators of conditions, in three-valued logic. */
final class Conditions {
    private Conditions() {}

    static Evaluator of(Term term, Evaluators evaluators) {
        if (term instanceof Term.Compare compare) {
            return Comparisons.of(compare, evaluators);
        } else if (term instanceof Term.And || term instanceof Term.Or) {
            return new Junction(evaluators.of(term.operands()), term instanceof Term.Or);
        } else if (term instanceof Term.Not not && not.operand() instanceof Term.IsNull test) {
            return isNull(test.operand(), false, evaluators);
        } else if (term instanceof Term.Not not) {
            Evaluator operand = evaluators.of(not.operand());
            if (operand instanceof Test test) {
                return (Test) frame -> !test.holds(frame);
            }
            return frame -> operand.evaluate(frame) instanceof Boolean result ? (Object) !result : null;
        } else if (term instanceof Term.IsNull test) {
            return isNull(test.operand(), true, evaluators);
        } else if (term instanceof Term.Like like) {
            return Likes.of(like, evaluators);
        } else if (term instanceof Term.In in) {
            return Membership.of(in, evaluators);
        }
        return Quantifiers.of((Term.Quantified) term, evaluators);
    }

    /** Tests whether a term is null, or else whether it is not. */
    static Test isNull(Term term, boolean wanted, Evaluators evaluators) {
        boolean inEveryRow = term instanceof Term.RowOf
                || (term instanceof Term.Field field
                        && field.columns().stream().allMatch(column -> column != null && !column.nullable()));
        if (inEveryRow) {
            int range = Objects.requireNonNull(Terms.rangeOf(term)).slot();
            return frame -> (frame.rows[range] == null) == wanted;
        }
        StoredColumn column = evaluators.column(term);
        if (column != null) {
            return frame ->
                    (!(frame.rows[column.range()] instanceof DBPersistable row) || row.isNull(column.slot())) == wanted;
        }
        Evaluator operand = evaluators.of(term);
        return frame -> (operand.evaluate(frame) == null) == wanted;
    }

    /** Returns the conjunction of some conditions, which are tried in their order. */
    static Evaluator all(List<Evaluator> conditions) {
        return conditions.size() == 1 ? conditions.get(0) : new Junction(conditions.toArray(new Evaluator[0]), false);
    }

    /** AND or OR, which ends at the first term that has the decisive value. */
    private static final class Junction implements Evaluator {
        private final Evaluator[] terms;
        private final boolean decisive;

        Junction(Evaluator[] terms, boolean decisive) {
            this.terms = terms;
            this.decisive = decisive;
        }

        @Override
        public @Nullable Object evaluate(Frame frame) {
            boolean unknown = false;
            for (Evaluator term : terms) {
                if (!(term.evaluate(frame) instanceof Boolean result)) {
                    unknown = true;
                } else if (result == decisive) {
                    return decisive;
                }
            }
            return unknown ? null : (Object) !decisive;
        }

        @Override
        public boolean holds(Frame frame) {
            for (Evaluator term : terms) {
                if (term.holds(frame) == decisive) {
                    return decisive;
                }
            }
            return !decisive;
        }
    }
}
