package org.pjo.internal.mapping;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A one-to-many or many-to-many. Its link is a {@link Link.TargetKey} or a {@link Link.JoinRow}. */
public final class ToManyAttribute extends PluralAttribute implements Association {
    private final Relationship relationship;
    private @Nullable Link link;
    private boolean readOnly;

    /** Makes the attribute, which {@link #store} completes once the ids of all entities are known. */
    public ToManyAttribute(Site site, Kind kind, @Nullable Class<?> keyType, Relationship relationship) {
        super(site, kind, relationship.target().javaType(), keyType);
        this.relationship = relationship;
    }

    /** Completes the attribute while the model is built. */
    public void store(Link link, boolean readOnly) {
        this.link = link;
        this.readOnly = readOnly;
    }

    @Override
    public Relationship relationship() {
        return relationship;
    }

    @Override
    public Link link() {
        return Objects.requireNonNull(link);
    }

    /** Is also false when the join columns are neither insertable nor updatable. */
    @Override
    public boolean owning() {
        return relationship.mappedBy() == null && !readOnly;
    }

    /** Tells a many-to-many from a one-to-many. */
    public boolean manyToMany() {
        return !relationship.exclusive();
    }

    @Override
    public Reference toSource() {
        return link() instanceof Link.JoinRow row ? row.toSource() : ((Link.TargetKey) link()).toSource();
    }
}
