package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.Type;
import org.jspecify.annotations.Nullable;

/** A join or a fetch. It is both, since applications and Spring Data cast a fetch to a join to filter or sort on it. */
class JoinTerm<Z, X> extends FromTerm<Z, X> implements Join<Z, X>, Fetch<Z, X> {
    private final Link link;

    /** What is joined to what. The join of an unrelated entity has no attribute. */
    record Link(
            FromTerm<?, ?> parent, @Nullable Attribute<?, ?> attribute, Type<?> target, JoinType type, boolean fetch) {
        Link {
            if (type == null) {
                throw new IllegalArgumentException("The join type is null. Give INNER, LEFT or RIGHT.");
            }
        }
    }

    JoinTerm(View view, Link link) {
        super(view);
        this.link = link;
    }

    static <Z, X> JoinTerm<Z, X> of(View view, Link link) {
        if (!(link.attribute() instanceof PluralAttribute<?, ?, ?> plural)) {
            return new JoinTerm<>(view, link);
        }
        return switch (plural.getCollectionType()) {
            case COLLECTION -> new PluralJoins.OfCollection<>(view, link);
            case SET -> new PluralJoins.OfSet<>(view, link);
            case LIST -> new PluralJoins.OfList<>(view, link);
            case MAP -> new PluralJoins.OfMap<Z, Object, X>(view, link);
        };
    }

    final Link link() {
        return link;
    }

    @Override
    final FromTerm<?, ?> seenAs(View other) {
        return of(other, link);
    }

    @Override
    public Join<Z, X> on(Expression<Boolean> restriction) {
        restrict(Condition.restriction(restriction));
        return this;
    }

    @Override
    public Join<Z, X> on(Predicate... restrictions) {
        restrict(Condition.restriction(restrictions));
        return this;
    }

    private void restrict(@Nullable Condition condition) {
        if (isCorrelated()) {
            throw new IllegalStateException(
                    "A correlated join stands for a row of the enclosing query, so it has no ON clause. "
                            + "Put the condition in the subquery's where().");
        }
        variable().on = condition;
    }

    @Override
    public @Nullable Predicate getOn() {
        return variable().on;
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable Attribute<? super Z, ?> getAttribute() {
        return (Attribute<? super Z, ?>) link.attribute();
    }

    @Override
    @SuppressWarnings("unchecked")
    public From<?, Z> getParent() {
        return (From<?, Z>) link.parent();
    }

    @Override
    public JoinType getJoinType() {
        return link.type();
    }

    @Override
    @SuppressWarnings("unchecked")
    public Bindable<X> getModel() {
        Attribute<?, ?> attribute = link.attribute();
        return (Bindable<X>) (attribute == null ? navigated() : attribute);
    }

    @Override
    public Path<?> getParentPath() {
        return link.parent();
    }

    @Override
    public String toString() {
        return link.attribute() == null ? variable().stem : link.parent() + "." + variable().stem;
    }
}
