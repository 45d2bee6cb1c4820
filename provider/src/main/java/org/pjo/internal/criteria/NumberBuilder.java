package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.pjo.internal.query.syntax.ArithmeticOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** The part of the builder that makes aggregates and arithmetic. */
abstract class NumberBuilder extends PredicateBuilder {
    @Override
    public <N extends Number> Expression<Double> avg(Expression<N> x) {
        return aggregate(Double.class, "avg", false, x);
    }

    @Override
    public <N extends Number> Expression<N> sum(Expression<N> x) {
        return aggregate(Term.of(x).boxedType(), "sum", false, x);
    }

    @Override
    public Expression<Long> sumAsLong(Expression<Integer> x) {
        return aggregate(Long.class, "sum", false, x);
    }

    @Override
    public Expression<Double> sumAsDouble(Expression<Float> x) {
        return aggregate(Double.class, "sum", false, x);
    }

    @Override
    public <N extends Number> Expression<N> max(Expression<N> x) {
        return aggregate(Term.of(x).boxedType(), "max", false, x);
    }

    @Override
    public <N extends Number> Expression<N> min(Expression<N> x) {
        return aggregate(Term.of(x).boxedType(), "min", false, x);
    }

    @Override
    public <X extends Comparable<? super X>> Expression<X> greatest(Expression<X> x) {
        return aggregate(Term.of(x).boxedType(), "max", false, x);
    }

    @Override
    public <X extends Comparable<? super X>> Expression<X> least(Expression<X> x) {
        return aggregate(Term.of(x).boxedType(), "min", false, x);
    }

    @Override
    public Expression<Long> count(Expression<?> x) {
        return aggregate(Long.class, "count", false, x);
    }

    @Override
    public Expression<Long> countDistinct(Expression<?> x) {
        return aggregate(Long.class, "count", true, x);
    }

    private static <T> Expression<T> aggregate(Class<?> type, String name, boolean distinct, Expression<?> x) {
        Term<?> argument = Term.of(x);
        return new Computed<>(
                type,
                translator ->
                        new Expr.Aggregate(name, distinct, List.of(translator.syntax(argument)), null, Span.NONE));
    }

    @Override
    public Expression<Integer> sign(Expression<? extends Number> x) {
        return Computed.call(Integer.class, "sign", x);
    }

    @Override
    public <N extends Number> Expression<N> neg(Expression<N> x) {
        Term<?> operand = Term.of(x);
        return new Computed<>(
                operand.boxedType(), translator -> new Expr.Negate(translator.syntax(operand), Span.NONE));
    }

    @Override
    public <N extends Number> Expression<N> abs(Expression<N> x) {
        return Computed.call(Term.of(x).boxedType(), "abs", x);
    }

    @Override
    public <N extends Number> Expression<N> ceiling(Expression<N> x) {
        return Computed.call(Term.of(x).boxedType(), "ceiling", x);
    }

    @Override
    public <N extends Number> Expression<N> floor(Expression<N> x) {
        return Computed.call(Term.of(x).boxedType(), "floor", x);
    }

    @Override
    public <N extends Number> Expression<N> sum(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(ArithmeticOperator.ADD, x, y);
    }

    @Override
    public <N extends Number> Expression<N> sum(Expression<? extends N> x, N y) {
        return arithmetic(ArithmeticOperator.ADD, x, y);
    }

    @Override
    public <N extends Number> Expression<N> sum(N x, Expression<? extends N> y) {
        return arithmetic(ArithmeticOperator.ADD, x, y);
    }

    @Override
    public <N extends Number> Expression<N> prod(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(ArithmeticOperator.MULTIPLY, x, y);
    }

    @Override
    public <N extends Number> Expression<N> prod(Expression<? extends N> x, N y) {
        return arithmetic(ArithmeticOperator.MULTIPLY, x, y);
    }

    @Override
    public <N extends Number> Expression<N> prod(N x, Expression<? extends N> y) {
        return arithmetic(ArithmeticOperator.MULTIPLY, x, y);
    }

    @Override
    public <N extends Number> Expression<N> diff(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(ArithmeticOperator.SUBTRACT, x, y);
    }

    @Override
    public <N extends Number> Expression<N> diff(Expression<? extends N> x, N y) {
        return arithmetic(ArithmeticOperator.SUBTRACT, x, y);
    }

    @Override
    public <N extends Number> Expression<N> diff(N x, Expression<? extends N> y) {
        return arithmetic(ArithmeticOperator.SUBTRACT, x, y);
    }

    @Override
    public Expression<Number> quot(Expression<? extends Number> x, Expression<? extends Number> y) {
        return arithmetic(ArithmeticOperator.DIVIDE, x, y);
    }

    @Override
    public Expression<Number> quot(Expression<? extends Number> x, Number y) {
        return arithmetic(ArithmeticOperator.DIVIDE, x, y);
    }

    @Override
    public Expression<Number> quot(Number x, Expression<? extends Number> y) {
        return arithmetic(ArithmeticOperator.DIVIDE, x, y);
    }

    @Override
    public Expression<Integer> mod(Expression<Integer> x, Expression<Integer> y) {
        return Computed.call(Integer.class, "mod", x, y);
    }

    @Override
    public Expression<Integer> mod(Expression<Integer> x, Integer y) {
        return Computed.call(Integer.class, "mod", x, y);
    }

    @Override
    public Expression<Integer> mod(Integer x, Expression<Integer> y) {
        return Computed.call(Integer.class, "mod", x, y);
    }

    private static <T> Expression<T> arithmetic(ArithmeticOperator operator, Object x, Object y) {
        Term<?> left = Term.operand(x);
        Term<?> right = Term.operand(y);
        return new Computed<>(
                JavaTypes.common(left.getJavaType(), right.getJavaType()),
                translator ->
                        new Expr.Arithmetic(operator, translator.syntax(left), translator.syntax(right), Span.NONE));
    }

    @Override
    public Expression<Double> sqrt(Expression<? extends Number> x) {
        return Computed.call(Double.class, "sqrt", x);
    }

    @Override
    public Expression<Double> exp(Expression<? extends Number> x) {
        return Computed.call(Double.class, "exp", x);
    }

    @Override
    public Expression<Double> ln(Expression<? extends Number> x) {
        return Computed.call(Double.class, "ln", x);
    }

    @Override
    public Expression<Double> power(Expression<? extends Number> x, Expression<? extends Number> y) {
        return Computed.call(Double.class, "power", x, y);
    }

    @Override
    public Expression<Double> power(Expression<? extends Number> x, Number y) {
        return Computed.call(Double.class, "power", x, y);
    }

    @Override
    public <T extends Number> Expression<T> round(Expression<T> x, Integer places) {
        return Computed.call(Term.of(x).boxedType(), "round", x, places);
    }

    @Override
    public Expression<Long> toLong(Expression<? extends Number> number) {
        return Term.of(number).as(Long.class);
    }

    @Override
    public Expression<Integer> toInteger(Expression<? extends Number> number) {
        return Term.of(number).as(Integer.class);
    }

    @Override
    public Expression<Float> toFloat(Expression<? extends Number> number) {
        return Term.of(number).as(Float.class);
    }

    @Override
    public Expression<Double> toDouble(Expression<? extends Number> number) {
        return Term.of(number).as(Double.class);
    }

    @Override
    public Expression<BigDecimal> toBigDecimal(Expression<? extends Number> number) {
        return Term.of(number).as(BigDecimal.class);
    }

    @Override
    public Expression<BigInteger> toBigInteger(Expression<? extends Number> number) {
        return Term.of(number).as(BigInteger.class);
    }
}
