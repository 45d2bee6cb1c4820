package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** A criteria delete. */
final class BulkDelete<T> extends BulkStatement<T> implements CriteriaDelete<T> {
    BulkDelete(Metamodel metamodel, Class<T> target) {
        super(metamodel, target);
    }

    @Override
    Statement syntax(Translator translator) {
        String alias = translator.declare(root());
        return new Statement.Delete(Translator.entity(root().getModel()), alias, condition(translator), Span.NONE);
    }

    @Override
    public CriteriaDelete<T> where(Expression<Boolean> restriction) {
        restrict(Condition.restriction(restriction));
        return this;
    }

    @Override
    public CriteriaDelete<T> where(Predicate... restrictions) {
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
