package org.pjo.internal.mapping;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A many-to-one or one-to-one. */
public final class ToOneAttribute extends Attribute implements Association {
    private final Relationship relationship;
    private final @Nullable String mapsId;
    private @Nullable Link link;
    private List<MappedColumn> inserted = List.of();
    private List<MappedColumn> updated = List.of();

    /** Makes the attribute, which {@link #store} completes once the ids of all entities are known. */
    public ToOneAttribute(Site site, Relationship relationship, @Nullable String mapsId) {
        super(site);
        this.relationship = relationship;
        this.mapsId = mapsId;
    }

    /** Completes the attribute while the model is built. */
    public void store(Link link, List<MappedColumn> inserted, List<MappedColumn> updated) {
        this.link = link;
        this.inserted = List.copyOf(inserted);
        this.updated = List.copyOf(updated);
    }

    @Override
    public Relationship relationship() {
        return relationship;
    }

    @Override
    public Link link() {
        return Objects.requireNonNull(link);
    }

    /** Is also false for a one-to-one on the primary keys, which stores nothing and has a {@link Link.TargetKey}. */
    @Override
    public boolean owning() {
        return relationship.mappedBy() == null && !(link instanceof Link.TargetKey);
    }

    /** Tells a one-to-one from a many-to-one. */
    public boolean oneToOne() {
        return relationship.exclusive();
    }

    /** Tells whether an insert writes the column at this position of {@link #columns()} from this attribute. */
    public boolean insertable(int position) {
        return inserted.contains(columns().get(position));
    }

    /** Tells whether an update writes the column at this position of {@link #columns()} from this attribute. */
    public boolean updatable(int position) {
        return updated.contains(columns().get(position));
    }

    /**
     * Returns the part of the owner's embedded id that takes the target's id, "" for the whole id, or null if none
     * does. The id attribute writes the shared columns; {@link IdMapping#derive} fills it.
     */
    public @Nullable String mapsId() {
        return mapsId;
    }

    @Override
    public List<MappedColumn> columns() {
        return link instanceof Link.SourceKey key ? key.toTarget().columns() : List.of();
    }
}
