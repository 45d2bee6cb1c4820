package org.pjo.internal.query.analysis;

import java.util.function.UnaryOperator;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;

/**
 * A value that an expression reads more than once, as {@code BETWEEN} does. A large one is computed beforehand: copies
 * of it would double the work at each level of nesting.
 *
 * @param value what to read in its place
 * @param around what to apply to each term that does
 */
record Repeated(Value value, UnaryOperator<Term> around) {
    private static final int MOST_COPIED = 16;

    static Repeated of(Scope scope, Value value) {
        if (!(value instanceof Value.Basic basic) || spare(basic.term(), MOST_COPIED) >= 0) {
            return new Repeated(value, UnaryOperator.identity());
        }
        Range holder = scope.analysis.holder(basic.term());
        return new Repeated(basic.with(new Term.RowOf(holder)), body -> new Term.With(holder, basic.term(), body));
    }

    Term in(Term body) {
        return around.apply(body);
    }

    /** Returns what is left of a number of nodes after a term's; less than zero if they do not suffice. */
    private static int spare(Term term, int nodes) {
        int left = term instanceof Term.Nested ? -1 : nodes - 1;
        for (Term operand : term.operands()) {
            left = left < 0 ? left : spare(operand, left);
        }
        return left;
    }
}
