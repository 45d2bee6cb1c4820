package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Predicate;
import java.util.function.Function;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A predicate with no parts that the application can see or change. */
final class SimpleCondition extends Condition {
    private final Function<Translator, Expr> syntax;

    SimpleCondition(Function<Translator, Expr> syntax) {
        this.syntax = syntax;
    }

    /** Returns a predicate such as {@code NOT LIKE}, which does not count as negated since nobody applied not(). */
    static Condition opposite(Predicate predicate) {
        Term<?> term = of(predicate);
        return new SimpleCondition(translator -> new Expr.Not(translator.syntax(term), Span.NONE));
    }

    @Override
    Expr syntax(Translator translator) {
        return syntax.apply(translator);
    }
}
