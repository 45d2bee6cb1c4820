package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import org.pjo.internal.query.syntax.Statement;

/** One key of an ordering. */
record SortKey(Term<?> expression, boolean ascending, Nulls nulls) implements Order {
    Statement.Order syntax(Translator translator) {
        Statement.Nulls precedence = switch (nulls) {
            case NONE -> Statement.Nulls.DEFAULT;
            case FIRST -> Statement.Nulls.FIRST;
            case LAST -> Statement.Nulls.LAST;
        };
        return new Statement.Order(translator.alternative(expression), !ascending, precedence);
    }

    @Override
    public Order reverse() {
        return new SortKey(expression, !ascending, nulls);
    }

    @Override
    public boolean isAscending() {
        return ascending;
    }

    @Override
    public Nulls getNullPrecedence() {
        return nulls;
    }

    @Override
    public Expression<?> getExpression() {
        return expression;
    }
}
