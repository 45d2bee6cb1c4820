package org.pjo.internal.criteria;

import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.CompoundSelection;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Arrays;
import java.util.List;
import org.pjo.internal.query.syntax.Statement;

/** The criteria builder of a persistence unit. It has no state of its own, so threads can share it. */
public final class UnitCriteriaBuilder extends FunctionBuilder {
    private final Metamodel metamodel;

    public UnitCriteriaBuilder(Metamodel metamodel) {
        this.metamodel = metamodel;
    }

    @Override
    public CriteriaQuery<Object> createQuery() {
        return createQuery(Object.class);
    }

    @Override
    public <T> CriteriaQuery<T> createQuery(Class<T> resultClass) {
        return new SelectQuery<>(metamodel, resultClass);
    }

    @Override
    public CriteriaQuery<Tuple> createTupleQuery() {
        return createQuery(Tuple.class);
    }

    @Override
    public <T> CriteriaUpdate<T> createCriteriaUpdate(Class<T> targetEntity) {
        return new BulkUpdate<>(metamodel, targetEntity);
    }

    @Override
    public <T> CriteriaDelete<T> createCriteriaDelete(Class<T> targetEntity) {
        return new BulkDelete<>(metamodel, targetEntity);
    }

    @Override
    public <Y> CompoundSelection<Y> construct(Class<Y> resultClass, Selection<?>... selections) {
        return new Compound<>(resultClass, Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Tuple> tuple(Selection<?>... selections) {
        return tuple(Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Tuple> tuple(List<Selection<?>> selections) {
        return new Compound<>(Tuple.class, selections);
    }

    @Override
    public CompoundSelection<Object[]> array(Selection<?>... selections) {
        return array(Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Object[]> array(List<Selection<?>> selections) {
        return new Compound<>(Object[].class, selections);
    }

    @Override
    public Order asc(Expression<?> expression) {
        return asc(expression, Nulls.NONE);
    }

    @Override
    public Order asc(Expression<?> expression, Nulls nullPrecedence) {
        return new SortKey(Term.of(expression), true, nullPrecedence);
    }

    @Override
    public Order desc(Expression<?> expression) {
        return desc(expression, Nulls.NONE);
    }

    @Override
    public Order desc(Expression<?> expression, Nulls nullPrecedence) {
        return new SortKey(Term.of(expression), false, nullPrecedence);
    }

    @Override
    public <T> Expression<T> literal(T value) {
        if (value == null) {
            throw new IllegalArgumentException("The value of a literal is null. Use nullLiteral().");
        }
        return new Value<>(value);
    }

    @Override
    public <T> Expression<T> nullLiteral(Class<T> resultClass) {
        return new Value<>(null, resultClass);
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> type) {
        return new InputParameter<>(type, null);
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> type, String name) {
        return new InputParameter<>(type, name);
    }

    @Override
    public <X, T, V extends T> Join<X, V> treat(Join<X, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, V extends T> CollectionJoin<X, V> treat(CollectionJoin<X, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, V extends T> SetJoin<X, V> treat(SetJoin<X, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, V extends T> ListJoin<X, V> treat(ListJoin<X, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, K, T, V extends T> MapJoin<X, K, V> treat(MapJoin<X, K, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, V extends X> Path<V> treat(Path<X> path, Class<V> type) {
        return treated(path, type);
    }

    @Override
    public <X, V extends X> Root<V> treat(Root<X> root, Class<V> type) {
        return treated(root, type);
    }

    /** A treated root or join is of the same kind as the original. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <P extends Path<?>> P treated(Path<?> path, Class<?> type) {
        return (P) ((PathTerm<?>) Term.of(path)).treatedAs(type);
    }

    @Override
    public <T> CriteriaSelect<T> union(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return new Combination<>(Statement.SetOperator.UNION, false, RowSource.of(left), RowSource.of(right));
    }

    @Override
    public <T> CriteriaSelect<T> unionAll(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return new Combination<>(Statement.SetOperator.UNION, true, RowSource.of(left), RowSource.of(right));
    }

    @Override
    public <T> CriteriaSelect<T> intersect(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return new Combination<>(Statement.SetOperator.INTERSECT, false, RowSource.of(left), RowSource.of(right));
    }

    @Override
    public <T> CriteriaSelect<T> intersectAll(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return new Combination<>(Statement.SetOperator.INTERSECT, true, RowSource.of(left), RowSource.of(right));
    }

    @Override
    public <T> CriteriaSelect<T> except(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return new Combination<>(Statement.SetOperator.EXCEPT, false, RowSource.of(left), RowSource.of(right));
    }

    @Override
    public <T> CriteriaSelect<T> exceptAll(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return new Combination<>(Statement.SetOperator.EXCEPT, true, RowSource.of(left), RowSource.of(right));
    }
}
