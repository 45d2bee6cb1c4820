package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A root or a join: a path from which joins and fetches can be made. */
abstract class FromTerm<Z, X> extends PathTerm<X> implements From<Z, X> {
    private final View view;

    /** How a variable is seen: as which type, whether through treat(), and whether from a subquery. */
    record View(
            Metamodel metamodel,
            Variable variable,
            Type<?> type,
            boolean treated,
            @Nullable From<?, ?> correlationParent) {

        static View of(Metamodel metamodel, Variable variable, Type<?> type) {
            return new View(metamodel, variable, type, false, null);
        }
    }

    FromTerm(View view) {
        super(view.metamodel(), view.type().getJavaType(), view.type());
        this.view = view;
    }

    /** Returns a root or join of this one's kind with another view. */
    abstract FromTerm<?, ?> seenAs(View other);

    final Variable variable() {
        return view.variable();
    }

    final FromTerm<?, ?> correlated() {
        return seenAs(new View(metamodel(), variable().correlated(), view.type(), view.treated(), this));
    }

    @Override
    @SuppressWarnings("unchecked")
    final <T> PathTerm<T> treatedAs(Class<T> subclass) {
        EntityType<T> subtype = subtype(subclass);
        if (subclass.isAssignableFrom(getJavaType())) {
            return (PathTerm<T>) this;
        }
        variable().treats.add(subtype);
        return (PathTerm<T>) seenAs(new View(metamodel(), variable(), subtype, true, view.correlationParent()));
    }

    @Override
    final Expr syntax(Translator translator) {
        Expr name = translator.reference(this, view.treated());
        return view.treated() ? new Expr.Treat(name, Translator.entity((EntityType<?>) view.type()), Span.NONE) : name;
    }

    @Override
    @SuppressWarnings("unchecked")
    public Set<Join<X, ?>> getJoins() {
        return new LinkedHashSet<>((Set<Join<X, ?>>) (Set<?>) variable().joins);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Set<Fetch<X, ?>> getFetches() {
        return new LinkedHashSet<>((Set<Fetch<X, ?>>) (Set<?>) variable().fetches);
    }

    @Override
    public boolean isCorrelated() {
        return view.correlationParent() != null;
    }

    @Override
    @SuppressWarnings("unchecked")
    public From<Z, X> getCorrelationParent() {
        From<?, ?> parent = view.correlationParent();
        if (parent == null) {
            throw new IllegalStateException(this + " was not made by Subquery.correlate(), so it has no such parent.");
        }
        return (From<Z, X>) parent;
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass) {
        return join(entityClass, JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass, JoinType joinType) {
        EntityType<Y> entity = metamodel().entity(entityClass);
        View joined = View.of(metamodel(), variable().joined(entity.getName()), entity);
        return declare(new JoinTerm<>(joined, new JoinTerm.Link(this, null, entity, joinType, false)));
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity) {
        return join(entity.getJavaType(), JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity, JoinType joinType) {
        return join(entity.getJavaType(), joinType);
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute) {
        return join(nameOf(attribute), JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute, JoinType joinType) {
        return join(nameOf(attribute), joinType);
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection) {
        return joinCollection(nameOf(collection), JoinType.INNER);
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection, JoinType joinType) {
        return joinCollection(nameOf(collection), joinType);
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set) {
        return joinSet(nameOf(set), JoinType.INNER);
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set, JoinType joinType) {
        return joinSet(nameOf(set), joinType);
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list) {
        return joinList(nameOf(list), JoinType.INNER);
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list, JoinType joinType) {
        return joinList(nameOf(list), joinType);
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map) {
        return joinMap(nameOf(map), JoinType.INNER);
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map, JoinType joinType) {
        return joinMap(nameOf(map), joinType);
    }

    @Override
    public <P, Y> Join<P, Y> join(String attributeName) {
        return join(attributeName, JoinType.INNER);
    }

    @Override
    public <P, Y> Join<P, Y> join(String attributeName, JoinType joinType) {
        return attach(attributeName, Attribute.class, joinType, false);
    }

    @Override
    public <P, Y> CollectionJoin<P, Y> joinCollection(String attributeName) {
        return joinCollection(attributeName, JoinType.INNER);
    }

    @Override
    public <P, Y> CollectionJoin<P, Y> joinCollection(String attributeName, JoinType joinType) {
        return (PluralJoins.OfCollection<P, Y>)
                this.<P, Y>attach(attributeName, CollectionAttribute.class, joinType, false);
    }

    @Override
    public <P, Y> SetJoin<P, Y> joinSet(String attributeName) {
        return joinSet(attributeName, JoinType.INNER);
    }

    @Override
    public <P, Y> SetJoin<P, Y> joinSet(String attributeName, JoinType joinType) {
        return (PluralJoins.OfSet<P, Y>) this.<P, Y>attach(attributeName, SetAttribute.class, joinType, false);
    }

    @Override
    public <P, Y> ListJoin<P, Y> joinList(String attributeName) {
        return joinList(attributeName, JoinType.INNER);
    }

    @Override
    public <P, Y> ListJoin<P, Y> joinList(String attributeName, JoinType joinType) {
        return (PluralJoins.OfList<P, Y>) this.<P, Y>attach(attributeName, ListAttribute.class, joinType, false);
    }

    @Override
    public <P, K, V> MapJoin<P, K, V> joinMap(String attributeName) {
        return joinMap(attributeName, JoinType.INNER);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <P, K, V> MapJoin<P, K, V> joinMap(String attributeName, JoinType joinType) {
        return (PluralJoins.OfMap<P, K, V>) this.<P, V>attach(attributeName, MapAttribute.class, joinType, false);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute, JoinType joinType) {
        return fetchOf(attribute, joinType);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute, JoinType joinType) {
        return fetchOf(attribute, joinType);
    }

    @Override
    public <P, Y> Fetch<P, Y> fetch(String attributeName) {
        return fetch(attributeName, JoinType.INNER);
    }

    @Override
    public <P, Y> Fetch<P, Y> fetch(String attributeName, JoinType joinType) {
        return attach(attributeName, Attribute.class, joinType, true);
    }

    /** The specification names no failure here, so an attribute of another type is refused only by createQuery. */
    private <Y> Fetch<X, Y> fetchOf(Attribute<?, ?> given, JoinType joinType) {
        String name = nameOf(given);
        Class<?> owner = given.getDeclaringType().getJavaType();
        boolean related = owner.isAssignableFrom(getJavaType()) || getJavaType().isAssignableFrom(owner);
        return attach(related ? attribute(name) : given, Attribute.class, joinType, true);
    }

    private <P, Y> JoinTerm<P, Y> attach(String name, Class<?> kind, JoinType joinType, boolean fetch) {
        return attach(attribute(name), kind, joinType, fetch);
    }

    private <P, Y> JoinTerm<P, Y> attach(Attribute<?, ?> attribute, Class<?> kind, JoinType joinType, boolean fetch) {
        if (!kind.isInstance(attribute)) {
            throw new IllegalArgumentException(attribute + " is not a " + kind.getSimpleName() + ": its type is "
                    + attribute.getJavaType().getSimpleName() + ". Use join().");
        }
        if (attribute.getPersistentAttributeType() == PersistentAttributeType.BASIC) {
            throw new IllegalArgumentException(
                    "Cannot " + (fetch ? "fetch " : "join ") + attribute + ": it is a basic attribute. Use get().");
        }
        View joined = View.of(metamodel(), variable().joined(attribute.getName()), target(attribute));
        return declare(JoinTerm.of(joined, new JoinTerm.Link(this, attribute, joined.type(), joinType, fetch)));
    }

    private <P, Y> JoinTerm<P, Y> declare(JoinTerm<P, Y> join) {
        variable().declaration.add(join);
        if (join.link().fetch()) {
            variable().fetches.add(join);
        } else {
            variable().joins.add(join);
        }
        return join;
    }
}
