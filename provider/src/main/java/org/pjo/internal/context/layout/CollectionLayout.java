package org.pjo.internal.context.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.Reference;

/**
 * An attribute that is stored outside its owner's rows: a collection, a map, or a to-one that has no column of its own,
 * which counts as a collection of at most one.
 *
 * <p>Each element is described by a {@link Shape} that has the element at {@link #ELEMENT} and any stored map key at
 * {@link #KEY}.
 */
public final class CollectionLayout {
    /** The place of the element. */
    public static final int ELEMENT = 0;

    /** The place of a map's key, if it is stored. */
    public static final int KEY = 1;

    private final int index;
    private final Attribute attribute;
    private final @Nullable PluralAttribute plural;
    private final String role;
    private final Shape shape;
    private final Reference toSource;
    private final boolean byOwnerId;
    private final Segment[] segments;
    private final @Nullable Hierarchy target;
    private final boolean inTargetRows;
    private final boolean owning;
    private final boolean ordered;
    private final boolean storesKey;
    private final boolean orphanRemoval;
    private final boolean immediate;

    CollectionLayout(Layouts layouts, int index, Attribute attribute) {
        this.index = index;
        this.attribute = attribute;
        plural = attribute instanceof PluralAttribute many ? many : null;
        role = attribute.toString();
        Association association = attribute instanceof Association found ? found : null;
        List<Attribute> parts = new ArrayList<>();
        parts.add(attribute instanceof ElementCollectionAttribute values ? values.element() : attribute);
        if (plural != null && plural.mapKey() instanceof MapKeyMapping.Stored stored) {
            parts.add(stored.key());
        }
        shape = new Shape(parts);
        storesKey = parts.size() > 1;
        ordered = plural != null && plural.orderColumn() != null;
        toSource = toSource(attribute);
        byOwnerId = toSource.toPrimaryKey();
        target = association == null ? null : layouts.hierarchy(association.target());
        owning = association == null || association.owning();
        orphanRemoval = association != null && association.orphanRemoval();
        inTargetRows = association != null && association.link() instanceof Link.TargetKey;
        List<Segment> found = new ArrayList<>();
        if (inTargetRows) {
            for (EntityRows rows : EntityRows.of(Objects.requireNonNull(target), toSource.columns())) {
                found.add(new Segment(layouts, attribute, shape, toSource, rows, owning));
            }
        } else {
            found.add(new Segment(layouts, attribute, shape, toSource, null, owning));
        }
        segments = found.toArray(new Segment[0]);
        immediate = association == null && !attribute.lazy() && segments[0].pointers().length == 0;
    }

    private static Reference toSource(Attribute attribute) {
        if (attribute instanceof PluralAttribute many) {
            return many.toSource();
        }
        Link link = ((Association) attribute).link();
        return link instanceof Link.JoinRow join ? join.toSource() : ((Link.TargetKey) link).toSource();
    }

    /** Returns the place in the owner's shape. */
    public int index() {
        return index;
    }

    /** Returns the attribute. */
    public Attribute attribute() {
        return attribute;
    }

    /** Returns the attribute of a collection or map, and null for a to-one. */
    public @Nullable PluralAttribute plural() {
        return plural;
    }

    /** Names the attribute for messages. */
    public String role() {
        return role;
    }

    /** Returns the shape of an element. */
    public Shape shape() {
        return shape;
    }

    /** Returns the owner's columns that the rows refer to, or null if those are its id. */
    public @Nullable List<MappedColumn> ownerColumns() {
        return byOwnerId ? null : toSource.referenced();
    }

    /** Returns where the rows are. Callers must not change the array. */
    public Segment[] segments() {
        return segments;
    }

    /** Returns the entity that the elements are, or null if they are values. */
    public @Nullable Hierarchy target() {
        return target;
    }

    /** Tells whether the rows are the targets' own, and not those of a collection table or join table. */
    public boolean inTargetRows() {
        return inTargetRows;
    }

    /** Tells whether this side decides what the elements are. */
    public boolean owning() {
        return owning;
    }

    /** Tells whether there is an order column. */
    public boolean ordered() {
        return ordered;
    }

    /** Tells whether a map's key has columns of its own. */
    public boolean storesKey() {
        return storesKey;
    }

    /** Tells whether a change writes anything. Even an inverse side keeps its order column and its map keys. */
    public boolean writes() {
        return owning || (inTargetRows && (ordered || storesKey));
    }

    /** Tells whether a target that leaves is removed. */
    public boolean orphanRemoval() {
        return orphanRemoval;
    }

    /** Tells whether the content is eager and holds no entity, so that it is complete as soon as it is read. */
    public boolean immediate() {
        return immediate;
    }

    /** Tells whether this is a list of values whose only order is that of its rows. */
    public boolean orderedByRows() {
        return attribute instanceof ElementCollectionAttribute values
                && (values.kind() == PluralAttribute.Kind.LIST || values.kind() == PluralAttribute.Kind.COLLECTION)
                && !ordered
                && values.orderBy().isEmpty()
                && !segments[0].row().table().primary().unique();
    }
}
