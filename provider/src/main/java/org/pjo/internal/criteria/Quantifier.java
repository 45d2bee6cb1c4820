package org.pjo.internal.criteria;

import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** {@code ALL} or {@code ANY} of a subquery, which has a meaning only as one side of a comparison. */
final class Quantifier<T> extends Term<T> {
    private final boolean all;
    private final NestedQuery<?> subquery;

    Quantifier(boolean all, NestedQuery<?> subquery) {
        super(subquery.getJavaType());
        this.all = all;
        this.subquery = subquery;
    }

    Expr compare(ComparisonOperator operator, Term<?> value, Translator translator) {
        return new Expr.Quantified(operator, translator.syntax(value), all, subquery.query(translator), Span.NONE);
    }

    @Override
    Expr syntax(Translator translator) {
        throw new IllegalArgumentException(
                "all(), any() and some() can only be one side of a comparison, such as equal() or greaterThan().");
    }
}
