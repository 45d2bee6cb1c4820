package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A conjunction or a disjunction. */
final class Junction extends Condition {
    private final BooleanOperator operator;
    private final List<Expression<Boolean>> terms;

    Junction(BooleanOperator operator, List<? extends Expression<Boolean>> terms) {
        this.operator = operator;
        this.terms = new ArrayList<>(terms);
        for (Expression<Boolean> term : this.terms) {
            of(term);
        }
    }

    /** Flattens with a stack of its own, since folding n predicates into one nests them n deep. */
    @Override
    Expr syntax(Translator translator) {
        boolean conjunction = operator == BooleanOperator.AND;
        List<Expr> flat = new ArrayList<>();
        Deque<Term<?>> pending = new ArrayDeque<>();
        pending.push(this);
        while (!pending.isEmpty()) {
            Term<?> term = pending.pop();
            if (term instanceof Junction inner && (inner.operator == operator || inner.terms.size() == 1)) {
                for (int i = inner.terms.size() - 1; i >= 0; i--) {
                    pending.push(of(inner.terms.get(i)));
                }
            } else {
                flat.add(conjunction ? translator.syntax(term) : translator.alternative(term));
            }
        }
        if (flat.size() == 1) {
            return flat.get(0);
        }
        return conjunction ? new Expr.And(flat, Span.NONE) : new Expr.Or(flat, Span.NONE);
    }

    @Override
    public BooleanOperator getOperator() {
        return operator;
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return new ArrayList<>(terms);
    }
}
