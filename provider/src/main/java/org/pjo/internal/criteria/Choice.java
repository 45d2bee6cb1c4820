package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** The branches that both kinds of {@code CASE} collect. */
abstract class Choice<R> extends Term<R> {
    private final List<Term<?>> tests = new ArrayList<>();
    private final List<Term<?>> results = new ArrayList<>();
    private @Nullable Term<?> fallback;

    Choice() {
        super(Object.class);
    }

    final void branch(Term<?> test, @Nullable Object result) {
        Term<?> value = operand(result);
        tests.add(test);
        results.add(value);
    }

    final Expression<R> fallBackTo(@Nullable Object result) {
        fallback = operand(result);
        return this;
    }

    final Expr syntax(@Nullable Expr operand, Translator translator) {
        List<Expr.When> whens = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            whens.add(new Expr.When(translator.alternative(tests.get(i)), translator.alternative(results.get(i))));
        }
        Expr otherwise = fallback == null ? null : translator.alternative(fallback);
        if (whens.isEmpty()) {
            return otherwise == null ? new Expr.Literal(null, Object.class, Span.NONE) : otherwise;
        }
        return new Expr.Case(operand, whens, otherwise, Span.NONE);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Class<? extends R> getJavaType() {
        Class<?> type = JavaTypes.common(results);
        return (Class<? extends R>) (fallback == null ? type : JavaTypes.common(type, fallback.getJavaType()));
    }

    /** {@code CASE WHEN condition THEN ...}. */
    static final class Searched<R> extends Choice<R> implements CriteriaBuilder.Case<R> {
        @Override
        Expr syntax(Translator translator) {
            return syntax(null, translator);
        }

        @Override
        public CriteriaBuilder.Case<R> when(Expression<Boolean> condition, R result) {
            branch(of(condition), result);
            return this;
        }

        @Override
        public CriteriaBuilder.Case<R> when(Expression<Boolean> condition, Expression<? extends R> result) {
            branch(of(condition), result);
            return this;
        }

        @Override
        public Expression<R> otherwise(R result) {
            return fallBackTo(result);
        }

        @Override
        public Expression<R> otherwise(Expression<? extends R> result) {
            return fallBackTo(result);
        }
    }

    /** {@code CASE operand WHEN value THEN ...}. */
    static final class Simple<C, R> extends Choice<R> implements CriteriaBuilder.SimpleCase<C, R> {
        private final Term<C> tested;

        Simple(Term<C> tested) {
            this.tested = tested;
        }

        @Override
        Expr syntax(Translator translator) {
            return syntax(translator.syntax(tested), translator);
        }

        @Override
        public Expression<C> getExpression() {
            return tested;
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(C condition, R result) {
            return add(condition, result);
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(C condition, Expression<? extends R> result) {
            return add(condition, result);
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(Expression<? extends C> condition, R result) {
            return add(condition, result);
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(
                Expression<? extends C> condition, Expression<? extends R> result) {
            return add(condition, result);
        }

        @Override
        public Expression<R> otherwise(R result) {
            return fallBackTo(result);
        }

        @Override
        public Expression<R> otherwise(Expression<? extends R> result) {
            return fallBackTo(result);
        }

        private CriteriaBuilder.SimpleCase<C, R> add(@Nullable Object condition, @Nullable Object result) {
            branch(operand(Coercion.toTypeOf(tested, condition)), result);
            return this;
        }
    }
}
