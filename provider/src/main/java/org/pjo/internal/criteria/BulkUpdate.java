package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** A criteria update. */
final class BulkUpdate<T> extends BulkStatement<T> implements CriteriaUpdate<T> {
    private final Map<Term<?>, Term<?>> assignments = new LinkedHashMap<>();

    BulkUpdate(Metamodel metamodel, Class<T> target) {
        super(metamodel, target);
    }

    @Override
    Statement syntax(Translator translator) {
        if (assignments.isEmpty() && translator.isStrict()) {
            throw new IllegalArgumentException("The criteria update changes nothing. Call set() on it.");
        }
        String alias = translator.declare(root());
        List<Statement.Assignment> changes = new ArrayList<>();
        assignments.forEach((path, value) ->
                changes.add(new Statement.Assignment(translator.syntax(path), translator.syntax(value))));
        return new Statement.Update(
                Translator.entity(root().getModel()), alias, changes, condition(translator), false, Span.NONE);
    }

    private CriteriaUpdate<T> assign(Path<?> path, @Nullable Object value) {
        Term<?> target = Term.of(path);
        assignments.put(target, Term.operand(Coercion.toTypeOf(target, value)));
        return this;
    }

    @Override
    public <Y, X extends Y> CriteriaUpdate<T> set(SingularAttribute<? super T, Y> attribute, X value) {
        return assign(root().get(attribute), value);
    }

    @Override
    public <Y> CriteriaUpdate<T> set(SingularAttribute<? super T, Y> attribute, Expression<? extends Y> value) {
        return assign(root().get(attribute), value);
    }

    @Override
    public <Y, X extends Y> CriteriaUpdate<T> set(Path<Y> attribute, X value) {
        return assign(attribute, value);
    }

    @Override
    public <Y> CriteriaUpdate<T> set(Path<Y> attribute, Expression<? extends Y> value) {
        return assign(attribute, value);
    }

    @Override
    public CriteriaUpdate<T> set(String attributeName, Object value) {
        return assign(root().get(attributeName), value);
    }

    @Override
    public CriteriaUpdate<T> where(Expression<Boolean> restriction) {
        restrict(Condition.restriction(restriction));
        return this;
    }

    @Override
    public CriteriaUpdate<T> where(Predicate... restrictions) {
        restrict(Condition.restriction(restrictions));
        return this;
    }

    @Override
    public Root<T> from(Class<T> entityClass) {
        return root(entityClass);
    }

    @Override
    public Root<T> from(EntityType<T> entity) {
        return root(entity.getJavaType());
    }

    @Override
    public Root<T> getRoot() {
        return root();
    }
}
