package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import java.util.Map;
import org.pjo.internal.query.syntax.Expr;

/** The joins of collections and maps. The specification has one interface for each kind. */
final class PluralJoins {
    private PluralJoins() {}

    static final class OfCollection<Z, E> extends JoinTerm<Z, E> implements CollectionJoin<Z, E> {
        OfCollection(View view, Link link) {
            super(view, link);
        }

        @Override
        public CollectionJoin<Z, E> on(Expression<Boolean> restriction) {
            super.on(restriction);
            return this;
        }

        @Override
        public CollectionJoin<Z, E> on(Predicate... restrictions) {
            super.on(restrictions);
            return this;
        }

        @Override
        @SuppressWarnings("unchecked")
        public CollectionAttribute<? super Z, E> getModel() {
            return (CollectionAttribute<? super Z, E>) super.getModel();
        }
    }

    static final class OfSet<Z, E> extends JoinTerm<Z, E> implements SetJoin<Z, E> {
        OfSet(View view, Link link) {
            super(view, link);
        }

        @Override
        public SetJoin<Z, E> on(Expression<Boolean> restriction) {
            super.on(restriction);
            return this;
        }

        @Override
        public SetJoin<Z, E> on(Predicate... restrictions) {
            super.on(restrictions);
            return this;
        }

        @Override
        @SuppressWarnings("unchecked")
        public SetAttribute<? super Z, E> getModel() {
            return (SetAttribute<? super Z, E>) super.getModel();
        }
    }

    static final class OfList<Z, E> extends JoinTerm<Z, E> implements ListJoin<Z, E> {
        OfList(View view, Link link) {
            super(view, link);
        }

        @Override
        public ListJoin<Z, E> on(Expression<Boolean> restriction) {
            super.on(restriction);
            return this;
        }

        @Override
        public ListJoin<Z, E> on(Predicate... restrictions) {
            super.on(restrictions);
            return this;
        }

        @Override
        @SuppressWarnings("unchecked")
        public ListAttribute<? super Z, E> getModel() {
            return (ListAttribute<? super Z, E>) super.getModel();
        }

        @Override
        public Expression<Integer> index() {
            return Computed.ofPath(Integer.class, Expr.PathFunction.INDEX, this);
        }
    }

    static final class OfMap<Z, K, V> extends JoinTerm<Z, V> implements MapJoin<Z, K, V> {
        OfMap(View view, Link link) {
            super(view, link);
        }

        @Override
        public MapJoin<Z, K, V> on(Expression<Boolean> restriction) {
            super.on(restriction);
            return this;
        }

        @Override
        public MapJoin<Z, K, V> on(Predicate... restrictions) {
            super.on(restrictions);
            return this;
        }

        @Override
        @SuppressWarnings("unchecked")
        public MapAttribute<? super Z, K, V> getModel() {
            return (MapAttribute<? super Z, K, V>) super.getModel();
        }

        @Override
        public Path<K> key() {
            return new KeyPath<>(this, getModel().getKeyType());
        }

        @Override
        public Path<V> value() {
            return this;
        }

        @Override
        public Expression<Map.Entry<K, V>> entry() {
            return Computed.ofPath(Map.Entry.class, Expr.PathFunction.ENTRY, this);
        }
    }
}
