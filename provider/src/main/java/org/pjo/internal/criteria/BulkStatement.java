package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** The root and restriction that an update and a delete share. */
abstract class BulkStatement<T> implements CommonAbstractCriteria {
    private final Metamodel metamodel;
    private RootTerm<T> root;
    private @Nullable Condition where;

    BulkStatement(Metamodel metamodel, Class<T> target) {
        this.metamodel = metamodel;
        this.root = RootTerm.of(metamodel, target);
    }

    abstract Statement syntax(Translator translator);

    final RootTerm<T> root() {
        return root;
    }

    /** There is one root, so paths that were made from it before from() was called stay valid. */
    final RootTerm<T> root(Class<T> entityClass) {
        if (entityClass != root.getJavaType()) {
            root = RootTerm.of(metamodel, entityClass);
        }
        return root;
    }

    final void restrict(@Nullable Condition restriction) {
        where = restriction;
    }

    final @Nullable Expr condition(Translator translator) {
        if (root.variable().declaration.isEmpty()) {
            return translator.optional(where);
        }
        // The statement cannot join, but it can ask whether the joins and the restriction give a row.
        Block joined = new Block(metamodel);
        joined.correlateWithJoins(root);
        joined.where = where;
        Statement.Item any = new Statement.Item(Expr.Literal.of(1, Span.NONE), null);
        return new Expr.Exists(joined.syntax(translator, () -> List.of(any), List.of()), Span.NONE);
    }

    @Override
    public <U> Subquery<U> subquery(Class<U> type) {
        return new NestedQuery<>(metamodel, type, this);
    }

    @Override
    public <U> Subquery<U> subquery(EntityType<U> type) {
        return subquery(type.getJavaType());
    }

    @Override
    public @Nullable Predicate getRestriction() {
        return where;
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        return Translator.parametersOf(this::syntax);
    }
}
