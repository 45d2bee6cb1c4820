package org.pjo.internal.mapping;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A collection or a map. */
public abstract sealed class PluralAttribute extends Attribute permits ElementCollectionAttribute, ToManyAttribute {
    private final Kind kind;
    private final Class<?> elementType;
    private final @Nullable Class<?> keyType;
    private @Nullable MapKeyMapping mapKey;
    private @Nullable MappedColumn orderColumn;
    private List<Ordering> orderBy = List.of();
    private @Nullable Supplier<Object> comparator;

    /** The collection interface that the attribute is declared with. */
    public enum Kind {
        COLLECTION,
        LIST,
        SET,
        SORTED_SET,
        MAP,
        SORTED_MAP
    }

    /**
     * One term of the order in which elements are loaded.
     *
     * @param path leads from the element to a basic attribute; empty for a basic element itself
     */
    public record Ordering(List<Attribute> path, boolean descending, boolean nullsFirst) {}

    PluralAttribute(Site site, Kind kind, Class<?> elementType, @Nullable Class<?> keyType) {
        super(site);
        this.kind = kind;
        this.elementType = elementType;
        this.keyType = keyType;
    }

    /** Completes the attribute while the model is built. */
    public final void arrange(
            @Nullable MapKeyMapping mapKey, @Nullable MappedColumn orderColumn, List<Ordering> orderBy) {
        this.mapKey = mapKey;
        this.orderColumn = orderColumn;
        this.orderBy = List.copyOf(orderBy);
    }

    /** Gives a sorted set or map its comparator while the model is built. */
    public final void sortBy(Supplier<Object> instance) {
        comparator = instance;
    }

    /** Returns what orders a sorted set or map, or null for the natural order. */
    @SuppressWarnings("unchecked") // The annotation that names the class admits only comparators.
    public final @Nullable Comparator<Object> comparator() {
        return comparator == null ? null : (Comparator<Object>) comparator.get();
    }

    /** Returns the kind of collection. */
    public final Kind kind() {
        return kind;
    }

    /** Tells a map from a collection. */
    public final boolean isMap() {
        return kind == Kind.MAP || kind == Kind.SORTED_MAP;
    }

    /** Returns the class of the elements, or of a map's values. */
    public final Class<?> elementType() {
        return elementType;
    }

    /** Returns the class of a map's keys. */
    public final @Nullable Class<?> keyType() {
        return keyType;
    }

    /** Returns where a map's keys come from. */
    public final @Nullable MapKeyMapping mapKey() {
        return mapKey;
    }

    /** Returns the {@code INT} column of {@link #toSource()}'s table that holds positions, counted from 0. */
    public final @Nullable MappedColumn orderColumn() {
        return orderColumn;
    }

    /** Returns the order to load in; empty if there is none. */
    public final List<Ordering> orderBy() {
        return orderBy;
    }

    /** Returns how an element's row, in a collection table, join table or the target's table, refers to the owner. */
    public abstract Reference toSource();

    @Override
    public final List<MappedColumn> columns() {
        return List.of();
    }
}
