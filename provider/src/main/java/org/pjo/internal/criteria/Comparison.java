package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A comparison of two values, or of a value with all or any of a subquery's rows. */
final class Comparison extends Condition {
    private final ComparisonOperator operator;
    private final Term<?> left;
    private final Term<?> right;

    Comparison(ComparisonOperator operator, Expression<?> left, @Nullable Object right) {
        this.operator = operator;
        this.left = of(left);
        this.right = operand(Coercion.toTypeOf(this.left, right));
    }

    @Override
    Expr syntax(Translator translator) {
        if (right instanceof Quantifier<?> quantifier) {
            return quantifier.compare(operator, left, translator);
        }
        if (left instanceof Quantifier<?> quantifier) {
            return quantifier.compare(operator.mirrored(), right, translator);
        }
        return new Expr.Comparison(operator, translator.syntax(left), translator.syntax(right), Span.NONE);
    }
}
