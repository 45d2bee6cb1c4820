package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** The base of every expression. */
abstract class Term<T> extends Selectable<T> implements Expression<T> {
    Term(Class<?> javaType) {
        super(javaType);
    }

    /** Checks that an expression from the application is one of ours. */
    static Term<?> of(@Nullable Expression<?> expression) {
        if (expression instanceof Term<?> term) {
            return term;
        }
        throw foreign(expression);
    }

    /** Takes an argument that may be a value or, whatever overload the compiler chose, an expression. */
    static Term<?> operand(@Nullable Object argument) {
        return argument instanceof Expression<?> expression ? of(expression) : new Value<>(argument);
    }

    static List<Term<?>> operands(Collection<?> arguments) {
        List<Term<?>> terms = new ArrayList<>(arguments.size());
        for (Object argument : arguments) {
            terms.add(operand(argument));
        }
        return terms;
    }

    /** Returns the syntax of this expression. Only {@link Translator#syntax} calls it, which bounds the depth. */
    abstract Expr syntax(Translator translator);

    @Override
    Expr selected(Translator translator, Class<?> wanted) {
        return translator.syntax(this);
    }

    final Class<?> boxedType() {
        return JavaTypes.boxed(getJavaType());
    }

    @Override
    public boolean isCompoundSelection() {
        return false;
    }

    @Override
    public List<Selection<?>> getCompoundSelectionItems() {
        throw new IllegalStateException("This selection is not compound: only a tuple, array or construct has items.");
    }

    @Override
    public Predicate isNull() {
        return new SimpleCondition(translator -> new Expr.IsNull(translator.syntax(this), Span.NONE));
    }

    @Override
    public Predicate isNotNull() {
        return SimpleCondition.opposite(isNull());
    }

    @Override
    public Predicate equalTo(Expression<?> value) {
        return new Comparison(ComparisonOperator.EQUAL, this, value);
    }

    @Override
    public Predicate equalTo(Object value) {
        return new Comparison(ComparisonOperator.EQUAL, this, value);
    }

    @Override
    public Predicate notEqualTo(Expression<?> value) {
        return new Comparison(ComparisonOperator.NOT_EQUAL, this, value);
    }

    @Override
    public Predicate notEqualTo(Object value) {
        return new Comparison(ComparisonOperator.NOT_EQUAL, this, value);
    }

    @Override
    public Predicate in(Object... values) {
        return new Membership<>(this).add(values);
    }

    @Override
    public Predicate in(Expression<?>... values) {
        return new Membership<>(this).add(values);
    }

    @Override
    public Predicate in(Collection<?> values) {
        return new Membership<>(this).add(values);
    }

    @Override
    public Predicate in(Expression<Collection<?>> values) {
        return new Membership<>(this).add(values);
    }

    /**
     * Converts only between unrelated types. The specification leaves that case to fail, but applications rely on the
     * database to convert, as in {@code like(id.as(String.class), "1%")}.
     */
    @Override
    public <X> Expression<X> as(Class<X> type) {
        Class<?> target = JavaTypes.boxed(type);
        if (target.isAssignableFrom(boxedType()) || boxedType().isAssignableFrom(target)) {
            return new Computed<>(type, translator -> translator.syntax(this));
        }
        return cast(type);
    }

    @Override
    public <X> Expression<X> cast(Class<X> type) {
        Class<?> target = JavaTypes.boxed(type);
        return new Computed<>(type, translator -> new Expr.Cast(translator.syntax(this), target, Span.NONE));
    }
}
