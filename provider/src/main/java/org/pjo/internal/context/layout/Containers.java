package org.pjo.internal.context.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.InstanceState;
import org.pjo.internal.collection.ContentSource;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.collection.LazyList;
import org.pjo.internal.collection.LazyMap;
import org.pjo.internal.collection.LazySet;
import org.pjo.internal.collection.LazySortedMap;
import org.pjo.internal.collection.LazySortedSet;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.PluralAttribute;

/** Makes the Java collections of plural attributes, and knows their orders and derived keys. */
public final class Containers {
    private Containers() {}

    /** Returns an empty ordinary collection or map. */
    public static Object empty(PluralAttribute attribute, int expected) {
        return switch (attribute.kind()) {
            case COLLECTION, LIST -> new ArrayList<>(expected);
            case SET -> new LinkedHashSet<>();
            case SORTED_SET -> new TreeSet<>(attribute.orderBy().isEmpty() ? attribute.comparator() : order(attribute));
            case MAP -> new LinkedHashMap<>();
            case SORTED_MAP -> new TreeMap<>(attribute.comparator());
        };
    }

    /** Returns a collection or map that is read on first use. */
    public static Lazy<?> lazy(PluralAttribute attribute, ContentSource source, boolean defersAdditions) {
        return switch (attribute.kind()) {
            case COLLECTION, LIST -> new LazyList<>(source, defersAdditions);
            case SET -> new LazySet<>(source);
            case SORTED_SET -> new LazySortedSet<>(source);
            case MAP -> new LazyMap<>(source);
            case SORTED_MAP -> new LazySortedMap<>(source);
        };
    }

    /** Returns the elements of a collection or the values of a map. */
    public static Collection<?> elements(Object container) {
        return container instanceof Map<?, ?> map ? map.values() : (Collection<?>) container;
    }

    /** Returns a container as a collection that takes any element. */
    @SuppressWarnings("unchecked")
    public static Collection<@Nullable Object> asCollection(Object container) {
        return (Collection<@Nullable Object>) container;
    }

    /** Returns a container as a map that takes any entry. */
    @SuppressWarnings("unchecked")
    public static Map<@Nullable Object, @Nullable Object> asMap(Object container) {
        return (Map<@Nullable Object, @Nullable Object>) container;
    }

    /** Returns the key of an element in a map that stores no keys. */
    public static @Nullable Object keyOf(PluralAttribute map, Object element) {
        return map.mapKey() instanceof MapKeyMapping.OfElement key
                ? follow(key.path(), element)
                : ((Association) map).target().id().of(element);
    }

    /** Returns the order that {@code OrderBy} asks for. */
    public static Comparator<@Nullable Object> order(PluralAttribute attribute) {
        return (first, second) -> {
            for (PluralAttribute.Ordering term : attribute.orderBy()) {
                int order = compare(sortValue(attribute, term, first), sortValue(attribute, term, second), term);
                if (order != 0) {
                    return order;
                }
            }
            return 0;
        };
    }

    private static @Nullable Object sortValue(
            PluralAttribute attribute, PluralAttribute.Ordering term, @Nullable Object element) {
        List<Attribute> path = term.path();
        BasicAttribute last = (BasicAttribute)
                (path.isEmpty() ? ((ElementCollectionAttribute) attribute).element() : path.get(path.size() - 1));
        return last.type().toStore(follow(path, element));
    }

    @SuppressWarnings("unchecked") // Every store value but a byte array is comparable with others of its column.
    private static int compare(@Nullable Object first, @Nullable Object second, PluralAttribute.Ordering term) {
        if (first == null || second == null) {
            int nullsLast = Boolean.compare(first == null, second == null);
            return term.nullsFirst() ? -nullsLast : nullsLast;
        }
        int order;
        if (first instanceof byte[] bytes) {
            order = Arrays.compareUnsigned(bytes, (byte[]) second);
        } else if (first instanceof UUID) {
            order = first.toString().compareTo(second.toString());
        } else {
            order = ((Comparable<Object>) first).compareTo(second);
        }
        return term.descending() ? -Integer.signum(order) : order;
    }

    private static @Nullable Object follow(List<Attribute> path, @Nullable Object start) {
        Object value = start;
        for (Attribute step : path) {
            if (value == null) {
                return null;
            }
            InstanceState state = InstanceState.of(value);
            if (state != null) {
                state.ensureLoaded();
                state.loadFields();
            }
            value = step.property().get(value);
        }
        return value;
    }
}
