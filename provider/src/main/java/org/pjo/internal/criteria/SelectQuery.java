package org.pjo.internal.criteria;

import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Statement;

/** A top-level query. */
final class SelectQuery<T> implements CriteriaQuery<T>, RowSource {
    private final Class<T> resultType;
    private final Block block;
    private @Nullable Selectable<?> selection;
    private List<SortKey> ordering = List.of();

    SelectQuery(Metamodel metamodel, Class<T> resultType) {
        this.resultType = resultType;
        this.block = new Block(metamodel);
    }

    @Override
    public Statement.Query query(Translator translator) {
        Selectable<?> result = translator.isStrict() ? result() : selection;
        return block.syntax(translator, () -> items(result, translator), ordering);
    }

    private List<Statement.Item> items(@Nullable Selectable<?> result, Translator translator) {
        if (result instanceof Compound<?> row && row.isRow()) {
            return row.syntax(translator);
        }
        return result == null ? List.of() : List.of(new Statement.Item(result.selected(translator, resultType), null));
    }

    @Override
    public Selectable<?> result() {
        if (block.isEmpty()) {
            throw new IllegalArgumentException("The criteria query has no root. Call from() on it.");
        }
        Selectable<?> result = selection == null ? block.soleRoot(resultType) : selection;
        if (result == null) {
            throw new IllegalArgumentException("The criteria query has several roots. Call select() to choose.");
        }
        boolean row = resultType == Tuple.class
                || (resultType == Object[].class && !result.getJavaType().isArray());
        return row && !(result instanceof Compound<?> compound && compound.isRow())
                ? new Compound<>(resultType, List.of(result))
                : result;
    }

    @Override
    public CriteriaQuery<T> select(Selection<? extends T> result) {
        if (result instanceof Compound<?> compound) {
            compound.checkAliases();
        }
        selection = result == null ? null : Selectable.ours(result);
        return this;
    }

    @Override
    @Deprecated
    public CriteriaQuery<T> multiselect(Selection<?>... selections) {
        return multiselect(Arrays.asList(selections));
    }

    @Override
    @Deprecated
    public CriteriaQuery<T> multiselect(List<Selection<?>> selections) {
        Compound<T> compound = new Compound<>(resultType == Object.class ? Object[].class : resultType, selections);
        compound.checkAliases();
        if (selections.isEmpty()) {
            selection = null;
        } else if (selections.size() == 1 && isResult(selections.get(0).getJavaType())) {
            selection = Selectable.ours(selections.get(0));
        } else {
            selection = compound;
        }
        return this;
    }

    /** Tells whether a lone item is itself the result, rather than the argument of the result's constructor. */
    private boolean isResult(Class<?> itemType) {
        return JavaTypes.boxed(resultType).isAssignableFrom(JavaTypes.boxed(itemType))
                || (JavaTypes.isNumber(resultType) && Number.class.isAssignableFrom(JavaTypes.boxed(itemType)));
    }

    @Override
    public CriteriaQuery<T> orderBy(Order... orders) {
        return orderBy(Arrays.asList(orders));
    }

    @Override
    public CriteriaQuery<T> orderBy(List<Order> orders) {
        List<SortKey> keys = new ArrayList<>();
        for (Order order : orders) {
            if (!(order instanceof SortKey key)) {
                throw Selectable.foreign(order);
            }
            keys.add(key);
        }
        ordering = keys;
        return this;
    }

    @Override
    public List<Order> getOrderList() {
        return new ArrayList<>(ordering);
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable Selection<T> getSelection() {
        return (Selection<T>) selection;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Translator.parametersOf(this::query);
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
    public CriteriaQuery<T> where(Expression<Boolean> restriction) {
        block.where = Condition.restriction(restriction);
        return this;
    }

    @Override
    public CriteriaQuery<T> where(Predicate... restrictions) {
        block.where = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> where(List<Predicate> restrictions) {
        block.where = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> having(Expression<Boolean> restriction) {
        block.having = Condition.restriction(restriction);
        return this;
    }

    @Override
    public CriteriaQuery<T> having(Predicate... restrictions) {
        block.having = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> having(List<Predicate> restrictions) {
        block.having = Condition.restriction(restrictions);
        return this;
    }

    @Override
    public CriteriaQuery<T> groupBy(Expression<?>... grouping) {
        return groupBy(Arrays.asList(grouping));
    }

    @Override
    public CriteriaQuery<T> groupBy(List<Expression<?>> grouping) {
        block.groupBy(grouping);
        return this;
    }

    @Override
    public CriteriaQuery<T> distinct(boolean distinct) {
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
