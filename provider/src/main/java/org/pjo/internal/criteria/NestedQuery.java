package org.pjo.internal.criteria;

import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** A subquery. */
final class NestedQuery<T> extends Term<T> implements Subquery<T> {
    private final Class<T> resultType;
    private final CommonAbstractCriteria container;
    private final Block block;
    private @Nullable Expression<T> selection;

    NestedQuery(Metamodel metamodel, Class<T> resultType, CommonAbstractCriteria container) {
        super(resultType);
        this.resultType = resultType;
        this.container = container;
        this.block = new Block(metamodel);
    }

    static NestedQuery<?> from(Subquery<?> subquery) {
        return (NestedQuery<?>) of(subquery);
    }

    Statement.Query query(Translator translator) {
        return block.syntax(translator, () -> List.of(new Statement.Item(item(translator), null)), List.of());
    }

    /** With nothing selected the subquery gives its root, or a constant, which is all that EXISTS needs. */
    private Expr item(Translator translator) {
        Term<?> item = selection == null ? block.soleRoot(resultType) : of(selection);
        return item == null ? Expr.Literal.of(1, Span.NONE) : translator.syntax(item);
    }

    @Override
    Expr syntax(Translator translator) {
        return new Expr.Subquery(query(translator), Span.NONE);
    }

    @Override
    public Subquery<T> select(Expression<T> expression) {
        selection = expression;
        return this;
    }

    @Override
    public AbstractQuery<?> getParent() {
        if (container instanceof AbstractQuery<?> parent) {
            return parent;
        }
        throw new IllegalStateException("This is a subquery of an update or a delete. Use getContainingQuery().");
    }

    @Override
    public CommonAbstractCriteria getContainingQuery() {
        return container;
    }

    @Override
    public @Nullable Expression<T> getSelection() {
        return selection;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Translator.parametersOf(this::query);
    }

    @Override
    public Set<Join<?, ?>> getCorrelatedJoins() {
        return block.correlatedJoins();
    }

    @Override
    public <Y> Root<Y> correlate(Root<Y> outer) {
        return block.correlate(outer);
    }

    @Override
    public <X, Y> Join<X, Y> correlate(Join<X, Y> outer) {
        return block.correlate(outer);
    }

    @Override
    public <X, Y> CollectionJoin<X, Y> correlate(CollectionJoin<X, Y> outer) {
        return block.correlate(outer);
    }

    @Override
    public <X, Y> SetJoin<X, Y> correlate(SetJoin<X, Y> outer) {
        return block.correlate(outer);
    }

    @Override
    public <X, Y> ListJoin<X, Y> correlate(ListJoin<X, Y> outer) {
        return block.correlate(outer);
    }

    @Override
    public <X, K, V> MapJoin<X, K, V> correlate(MapJoin<X, K, V> outer) {
        return block.correlate(outer);
    }

    @Override
    public <X> Root<X> from(Class<X> entityClass) {
        return block.from(entityClass);
    }

    @Override
    public <X> Root<X> from(EntityType<X> entity) {
        return block.from(entity.getJavaType());
    }

    @Override
    public Subquery<T> where(Expression<Boolean> restriction) {
        block.where = Condition.restriction(restriction);
        return this;
    }

    @Override
    public Subquery<T> where(Predicate... restrictions) {
        block.where = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> where(List<Predicate> restrictions) {
        block.where = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> having(Expression<Boolean> restriction) {
        block.having = Condition.restriction(restriction);
        return this;
    }

    @Override
    public Subquery<T> having(Predicate... restrictions) {
        block.having = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> having(List<Predicate> restrictions) {
        block.having = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public Subquery<T> groupBy(Expression<?>... grouping) {
        return groupBy(Arrays.asList(grouping));
    }

    @Override
    public Subquery<T> groupBy(List<Expression<?>> grouping) {
        block.groupBy(grouping);
        return this;
    }

    @Override
    public Subquery<T> distinct(boolean distinct) {
        block.distinct = distinct;
        return this;
    }

    @Override
    public Set<Root<?>> getRoots() {
        return block.roots();
    }

    @Override
    public List<Expression<?>> getGroupList() {
        return block.grouping();
    }

    @Override
    public @Nullable Predicate getRestriction() {
        return block.where;
    }

    @Override
    public @Nullable Predicate getGroupRestriction() {
        return block.having;
    }

    @Override
    public boolean isDistinct() {
        return block.distinct;
    }

    @Override
    public Class<T> getResultType() {
        return resultType;
    }

    @Override
    public <U> Subquery<U> subquery(Class<U> type) {
        return new NestedQuery<>(block.metamodel, type, this);
    }

    @Override
    public <U> Subquery<U> subquery(EntityType<U> type) {
        return subquery(type.getJavaType());
    }
}
