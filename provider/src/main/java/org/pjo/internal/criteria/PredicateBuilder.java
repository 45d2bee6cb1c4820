package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** The part of the builder that makes predicates. */
abstract class PredicateBuilder implements CriteriaBuilder {
    @Override
    public Predicate exists(Subquery<?> subquery) {
        NestedQuery<?> nested = NestedQuery.from(subquery);
        return new SimpleCondition(translator -> new Expr.Exists(nested.query(translator), Span.NONE));
    }

    @Override
    public <Y> Expression<Y> all(Subquery<Y> subquery) {
        return new Quantifier<>(true, NestedQuery.from(subquery));
    }

    @Override
    public <Y> Expression<Y> some(Subquery<Y> subquery) {
        return new Quantifier<>(false, NestedQuery.from(subquery));
    }

    @Override
    public <Y> Expression<Y> any(Subquery<Y> subquery) {
        return new Quantifier<>(false, NestedQuery.from(subquery));
    }

    @Override
    public Predicate and(Expression<Boolean> x, Expression<Boolean> y) {
        return new Junction(Predicate.BooleanOperator.AND, Arrays.asList(x, y));
    }

    @Override
    public Predicate and(Predicate... restrictions) {
        return and(Arrays.asList(restrictions));
    }

    @Override
    public Predicate and(List<Predicate> restrictions) {
        return new Junction(Predicate.BooleanOperator.AND, restrictions);
    }

    @Override
    public Predicate conjunction() {
        return and(List.of());
    }

    @Override
    public Predicate or(Expression<Boolean> x, Expression<Boolean> y) {
        return new Junction(Predicate.BooleanOperator.OR, Arrays.asList(x, y));
    }

    @Override
    public Predicate or(Predicate... restrictions) {
        return or(Arrays.asList(restrictions));
    }

    @Override
    public Predicate or(List<Predicate> restrictions) {
        return new Junction(Predicate.BooleanOperator.OR, restrictions);
    }

    @Override
    public Predicate disjunction() {
        return or(List.of());
    }

    @Override
    public Predicate not(Expression<Boolean> restriction) {
        return Condition.from(restriction).not();
    }

    @Override
    public Predicate isTrue(Expression<Boolean> x) {
        return x instanceof Condition condition ? condition : equal(x, true);
    }

    @Override
    public Predicate isFalse(Expression<Boolean> x) {
        return x instanceof Condition condition ? SimpleCondition.opposite(condition) : equal(x, false);
    }

    @Override
    public Predicate isNull(Expression<?> x) {
        return Term.of(x).isNull();
    }

    @Override
    public Predicate isNotNull(Expression<?> x) {
        return Term.of(x).isNotNull();
    }

    @Override
    public Predicate equal(Expression<?> x, Expression<?> y) {
        return new Comparison(ComparisonOperator.EQUAL, x, y);
    }

    @Override
    public Predicate equal(Expression<?> x, Object y) {
        return new Comparison(ComparisonOperator.EQUAL, x, y);
    }

    @Override
    public Predicate notEqual(Expression<?> x, Expression<?> y) {
        return new Comparison(ComparisonOperator.NOT_EQUAL, x, y);
    }

    @Override
    public Predicate notEqual(Expression<?> x, Object y) {
        return new Comparison(ComparisonOperator.NOT_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThan(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return new Comparison(ComparisonOperator.GREATER, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThan(Expression<? extends Y> x, Y y) {
        return new Comparison(ComparisonOperator.GREATER, x, y);
    }

    @Override
    public Predicate gt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return new Comparison(ComparisonOperator.GREATER, x, y);
    }

    @Override
    public Predicate gt(Expression<? extends Number> x, Number y) {
        return new Comparison(ComparisonOperator.GREATER, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return new Comparison(ComparisonOperator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return new Comparison(ComparisonOperator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public Predicate ge(Expression<? extends Number> x, Expression<? extends Number> y) {
        return new Comparison(ComparisonOperator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public Predicate ge(Expression<? extends Number> x, Number y) {
        return new Comparison(ComparisonOperator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Expression<? extends Y> y) {
        return new Comparison(ComparisonOperator.LESS, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Y y) {
        return new Comparison(ComparisonOperator.LESS, x, y);
    }

    @Override
    public Predicate lt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return new Comparison(ComparisonOperator.LESS, x, y);
    }

    @Override
    public Predicate lt(Expression<? extends Number> x, Number y) {
        return new Comparison(ComparisonOperator.LESS, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return new Comparison(ComparisonOperator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return new Comparison(ComparisonOperator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public Predicate le(Expression<? extends Number> x, Expression<? extends Number> y) {
        return new Comparison(ComparisonOperator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public Predicate le(Expression<? extends Number> x, Number y) {
        return new Comparison(ComparisonOperator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate between(
            Expression<? extends Y> x, Expression<? extends Y> low, Expression<? extends Y> high) {
        return range(Term.of(x), low, high);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate between(Expression<? extends Y> x, Y low, Y high) {
        return range(Term.of(x), low, high);
    }

    private static Predicate range(Term<?> value, Object low, Object high) {
        Term<?> from = Term.operand(Coercion.toTypeOf(value, low));
        Term<?> to = Term.operand(Coercion.toTypeOf(value, high));
        return new SimpleCondition(translator ->
                new Expr.Between(translator.syntax(value), translator.syntax(from), translator.syntax(to), Span.NONE));
    }

    @Override
    public <C extends Collection<?>> Predicate isEmpty(Expression<C> collection) {
        Term<?> term = Term.of(collection);
        if (term instanceof Value<?> literal && literal.value() instanceof Collection<?> values) {
            return values.isEmpty() ? conjunction() : disjunction();
        }
        return new SimpleCondition(translator -> new Expr.IsEmpty(translator.syntax(term), Span.NONE));
    }

    @Override
    public <C extends Collection<?>> Predicate isNotEmpty(Expression<C> collection) {
        return SimpleCondition.opposite(isEmpty(collection));
    }

    @Override
    public <E, C extends Collection<E>> Predicate isMember(Expression<E> element, Expression<C> collection) {
        return member(element, collection);
    }

    @Override
    public <E, C extends Collection<E>> Predicate isMember(E element, Expression<C> collection) {
        return member(element, collection);
    }

    @Override
    public <E, C extends Collection<E>> Predicate isNotMember(Expression<E> element, Expression<C> collection) {
        return SimpleCondition.opposite(member(element, collection));
    }

    @Override
    public <E, C extends Collection<E>> Predicate isNotMember(E element, Expression<C> collection) {
        return SimpleCondition.opposite(member(element, collection));
    }

    private static Predicate member(Object element, Expression<?> collection) {
        return new Membership<>(Term.operand(element)).add(Term.of(collection));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> In<T> in(Expression<? extends T> expression) {
        return new Membership<>((Term<T>) Term.of(expression));
    }

    @Override
    public Predicate like(Expression<String> x, Expression<String> pattern) {
        return matches(x, pattern, null);
    }

    @Override
    public Predicate like(Expression<String> x, Expression<String> pattern, Expression<Character> escape) {
        return matches(x, pattern, escape);
    }

    @Override
    public Predicate like(Expression<String> x, Expression<String> pattern, char escape) {
        return matches(x, pattern, escape);
    }

    @Override
    public Predicate like(Expression<String> x, String pattern) {
        return matches(x, pattern, null);
    }

    @Override
    public Predicate like(Expression<String> x, String pattern, Expression<Character> escape) {
        return matches(x, pattern, escape);
    }

    @Override
    public Predicate like(Expression<String> x, String pattern, char escape) {
        return matches(x, pattern, escape);
    }

    @Override
    public Predicate notLike(Expression<String> x, Expression<String> pattern) {
        return SimpleCondition.opposite(like(x, pattern));
    }

    @Override
    public Predicate notLike(Expression<String> x, Expression<String> pattern, Expression<Character> escape) {
        return SimpleCondition.opposite(like(x, pattern, escape));
    }

    @Override
    public Predicate notLike(Expression<String> x, Expression<String> pattern, char escape) {
        return SimpleCondition.opposite(like(x, pattern, escape));
    }

    @Override
    public Predicate notLike(Expression<String> x, String pattern) {
        return SimpleCondition.opposite(like(x, pattern));
    }

    @Override
    public Predicate notLike(Expression<String> x, String pattern, Expression<Character> escape) {
        return SimpleCondition.opposite(like(x, pattern, escape));
    }

    @Override
    public Predicate notLike(Expression<String> x, String pattern, char escape) {
        return SimpleCondition.opposite(like(x, pattern, escape));
    }

    private static Predicate matches(Expression<String> x, Object pattern, @Nullable Object escape) {
        Term<?> text = Term.of(x);
        Term<?> wanted = Term.operand(pattern);
        Term<?> mark = escape == null ? null : Term.operand(escape);
        return new SimpleCondition(translator -> new Expr.Like(
                translator.syntax(text), translator.syntax(wanted), translator.optional(mark), false, Span.NONE));
    }
}
