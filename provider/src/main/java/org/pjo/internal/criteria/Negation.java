package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import java.util.List;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** The result of applying not() to a predicate. */
final class Negation extends Condition {
    private final Condition operand;

    Negation(Condition operand) {
        this.operand = operand;
    }

    @Override
    Expr syntax(Translator translator) {
        return new Expr.Not(translator.alternative(operand), Span.NONE);
    }

    @Override
    public boolean isNegated() {
        return true;
    }

    @Override
    public BooleanOperator getOperator() {
        return operand.getOperator();
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return operand.getExpressions();
    }
}
