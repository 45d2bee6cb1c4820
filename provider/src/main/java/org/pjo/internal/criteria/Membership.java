package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** An {@code IN} predicate, to which values can be added. */
final class Membership<T> extends Condition implements CriteriaBuilder.In<T> {
    private final Term<T> tested;
    private final List<@Nullable Object> values = new ArrayList<>();
    private final List<Term<?>> expressions = new ArrayList<>();

    Membership(Term<T> tested) {
        this.tested = tested;
    }

    /** Adds a value, an expression, or each member of a collection or array of them. */
    Membership<T> add(@Nullable Object item) {
        if (item instanceof Value<?> literal) {
            add(literal.value());
        } else if (item instanceof Expression<?> || item instanceof Class<?>) {
            expressions.add(operand(item));
        } else if (item instanceof Collection<?> members) {
            members.forEach(this::add);
        } else if (item != null && item.getClass().isArray() && item.getClass() != tested.getJavaType()) {
            for (int i = 0; i < java.lang.reflect.Array.getLength(item); i++) {
                add(java.lang.reflect.Array.get(item, i));
            }
        } else {
            values.add(Coercion.toTypeOf(tested, item));
        }
        return this;
    }

    @Override
    Expr syntax(Translator translator) {
        Expr value = translator.syntax(tested);
        List<Expr> tests = new ArrayList<>();
        List<Expr> items = new ArrayList<>();
        for (Term<?> item : expressions) {
            if (item instanceof NestedQuery<?> subquery) {
                tests.add(new Expr.InQuery(value, subquery.query(translator), Span.NONE));
            } else if (item instanceof AttributePath<?> path && path.isPlural()) {
                tests.add(new Expr.MemberOf(value, translator.syntax(path), Span.NONE));
            } else {
                items.add(translator.syntax(item));
            }
        }
        if (!values.isEmpty()) {
            // One binding for all the values, so that lists of every length share a plan.
            items.add(translator.bind(this, new ArrayList<>(values), null));
        }
        if (!items.isEmpty() || tests.isEmpty()) {
            tests.add(new Expr.InList(value, items, Span.NONE));
        }
        return tests.size() == 1 ? tests.get(0) : new Expr.Or(tests, Span.NONE);
    }

    @Override
    public Expression<T> getExpression() {
        return tested;
    }

    @Override
    public CriteriaBuilder.In<T> value(T value) {
        return add(value);
    }

    @Override
    public CriteriaBuilder.In<T> value(Expression<? extends T> value) {
        return add(value);
    }
}
