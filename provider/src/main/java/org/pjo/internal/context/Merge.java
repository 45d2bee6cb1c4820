package org.pjo.internal.context;

import jakarta.persistence.CascadeType;
import jakarta.persistence.OptimisticLockException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.References;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.context.id.IdSource;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.Containers;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Shape;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.ToOneAttribute;

/**
 * One merge. It pairs every instance that the cascade reaches with a managed or new one, copies the attributes, then the
 * collections, whose elements can be hashed by then, and last persists the new instances.
 */
final class Merge {
    private final Workspace workspace;
    private final Persister persister;
    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
    private final Map<Id, Object> newById = new HashMap<>();
    private final List<Pair> pairs = new ArrayList<>();

    private record Id(EntityMapping root, Object key) {}

    private record Pair(EntityLayout layout, Object source, Object target, boolean isNew) {}

    Merge(Workspace workspace) {
        this.workspace = workspace;
        this.persister = workspace.persister;
    }

    Object run(Object root) {
        Cascade cascade = new Cascade(CascadeType.MERGE);
        for (Object next = root; next != null; next = cascade.next()) {
            if (!copies.containsKey(next)) {
                EntityLayout layout = workspace.layoutOf(next);
                if (References.isHollow(next)) {
                    copies.put(next, reference(layout, next));
                } else {
                    Pair pair = pair(layout, next);
                    pairs.add(pair);
                    copies.put(next, pair.target);
                    cascade.follow(layout, next);
                }
            }
        }
        pairs.forEach(this::copyAttributes);
        pairs.forEach(this::copyCollections);
        for (Pair pair : pairs) {
            Entry owner = pair.isNew || pair.layout.orphanPlaces().length == 0 ? null : workspace.entryOf(pair.target);
            if (owner != null) {
                workspace.adoptions.noteNew(owner);
            }
        }
        boolean persisted = false;
        for (Pair pair : pairs) {
            if (pair.isNew && workspace.entries.find(pair.layout, pair.target) == null) {
                persister.persist(pair.target);
                persisted = true;
            }
        }
        if (persisted) {
            persister.deriveKeys(0);
            pairs.forEach(Merge::rehash);
        }
        return Objects.requireNonNull(copies.get(root));
    }

    private Object reference(EntityLayout layout, Object hollow) {
        Object key = Objects.requireNonNull(layout.keyOf(hollow));
        Entry entry = workspace.loader.find(layout.hierarchy(), key, true);
        if (entry == null) {
            throw Failures.notFound(layout.mapping(), key);
        }
        return refuseRemoved(entry).instance;
    }

    private static Entry refuseRemoved(Entry entry) {
        if (entry.status == Entry.Status.REMOVED) {
            throw new IllegalArgumentException(
                    "Cannot merge " + entry + ": it has been removed. Persist it to keep it.");
        }
        return entry;
    }

    private Pair pair(EntityLayout layout, Object source) {
        Entry own = workspace.entries.find(layout, source);
        if (own != null) {
            return new Pair(layout, source, refuseRemoved(own).instance, false);
        }
        Object key = keyOf(layout, source);
        Entry entry = key == null
                ? null
                : workspace.loader.find(
                        workspace.factory.layouts().hierarchy(layout.mapping().root()), key, false);
        if (entry != null && entry.status != Entry.Status.REMOVED) {
            requireMatch(layout, source, entry);
            return new Pair(layout, source, entry.instance, false);
        }
        if (entry != null && entry.layout.mapping().id().generated().size() > 0) {
            refuseRemoved(entry);
        }
        if (key == null) {
            return new Pair(layout, source, layout.accessor().newInstance(), true);
        }
        refuseDeleted(layout, source, key);
        Object copy = newById.computeIfAbsent(
                new Id(layout.mapping().root(), key), id -> layout.accessor().newInstance());
        return new Pair(layout, source, copy, true);
    }

    private @Nullable Object keyOf(EntityLayout layout, Object instance) {
        return workspace.lacksGeneratedId(layout, instance) ? null : layout.keyOf(instance);
    }

    private static void requireMatch(EntityLayout layout, Object source, Entry entry) {
        if (entry.layout.mapping() != layout.mapping()) {
            throw new IllegalArgumentException("Cannot merge " + layout.describe(entry.key) + ": that id belongs to a "
                    + entry.layout.mapping() + ". An entity cannot change its class.");
        }
        BasicAttribute version = layout.mapping().version();
        if (version != null && entry.row != null) {
            Object given = layout.get(source, version.index());
            Object stored = entry.snapshot()[version.index()];
            if (stored != null && !version.type().equal(given, stored)) {
                throw new OptimisticLockException(
                        "Cannot merge " + entry + " at version " + given + ": the stored one is at version " + stored
                                + ". Read it again and retry.",
                        null,
                        source);
            }
        }
    }

    /** A version that only a store can have given shows that the entity was deleted since it was read. */
    private static void refuseDeleted(EntityLayout layout, Object source, Object key) {
        Object version = layout.versionIndex() < 0 ? null : layout.get(source, layout.versionIndex());
        boolean first = version instanceof Number number && number.longValue() == 0;
        boolean generated = !layout.mapping().id().generated().isEmpty();
        if (version != null && (generated || (!first && version instanceof Number))) {
            throw new OptimisticLockException(
                    "Cannot merge " + layout.describe(key)
                            + ": it has been deleted. To store it anew, clear its version.",
                    null,
                    source);
        }
    }

    private void copyAttributes(Pair pair) {
        EntityLayout layout = pair.layout;
        Shape shape = layout.shape();
        References.loadFields(pair.source);
        @Nullable Object[] values = layout.read(pair.source);
        if (pair.source == pair.target) {
            for (int i = 0; i < values.length; i++) {
                Object managed =
                        shape.attribute(i) instanceof ToOneAttribute toOne ? managed(toOne, values[i]) : values[i];
                if (managed != values[i]) {
                    layout.set(pair.target, i, managed);
                }
            }
            return;
        }
        for (int i = shape.topLevel(); i < values.length; i++) {
            if (shape.attribute(i) instanceof PluralAttribute) {
                values[i] = layout.get(pair.target, i);
            }
        }
        translate(shape, values, null);
        if (pair.isNew) {
            for (IdSource id : workspace.factory.idSources(layout.mapping())) {
                values[id.index()] = null;
            }
        }
        for (int i = 0; i < shape.topLevel(); i++) {
            if (!(shape.attribute(i) instanceof PluralAttribute) && (pair.isNew || !layout.isId(i))) {
                layout.set(pair.target, i, values[i]);
            }
        }
    }

    /** Makes flat values share nothing with their source, and tells whether any entity among them was replaced. */
    private boolean translate(Shape shape, @Nullable Object[] values, @Nullable Attribute elementOf) {
        boolean replaced = false;
        for (int i = 0; i < values.length; i++) {
            Attribute attribute = shape.attribute(i);
            if (attribute instanceof ToOneAttribute || (attribute == elementOf && attribute instanceof Association)) {
                Object managed = managed(attribute, values[i]);
                replaced |= managed != values[i];
                values[i] = managed;
            }
        }
        shape.freeze(values);
        shape.gather(values);
        return replaced;
    }

    /** Returns the managed instance for a target. A new one stays, for a cascade to persist or the flush to refuse. */
    private @Nullable Object managed(Attribute attribute, @Nullable Object target) {
        Object copy = target == null ? null : copies.get(target);
        if (target == null || copy != null) {
            return copy;
        }
        EntityLayout layout = workspace.layoutOf(target);
        Object key = workspace.entries.find(layout, target) == null ? keyOf(layout, target) : null;
        if (key == null) {
            return target;
        }
        Entry entry =
                workspace.loader.find(layout.hierarchy(), key, attribute instanceof ToOneAttribute && attribute.lazy());
        return entry != null
                ? entry.instance
                : newById.getOrDefault(new Id(layout.mapping().root(), key), target);
    }

    private void copyCollections(Pair pair) {
        for (CollectionLayout collection : pair.layout.collections()) {
            PluralAttribute attribute = collection.plural();
            if (attribute == null) {
                continue;
            }
            Object source = pair.layout.get(pair.source, collection.index());
            if (source instanceof Lazy<?> lazy
                    && !lazy.isLoaded()
                    && (pair.source != pair.target || lazy.additions().isEmpty())) {
                copyAdditions(pair, collection, lazy);
            } else if (source != null || (!pair.isNew && pair.layout.get(pair.target, collection.index()) != null)) {
                copyContent(pair, collection, attribute, source);
            }
        }
    }

    private void copyAdditions(Pair pair, CollectionLayout collection, Lazy<?> source) {
        Object target = source.additions().isEmpty() ? null : pair.layout.get(pair.target, collection.index());
        if (target != null) {
            for (Object element : source.additions()) {
                Object managed = managed(collection.attribute(), element);
                if (Containers.elements(target).stream().noneMatch(present -> present == managed)) {
                    Containers.asCollection(target).add(managed);
                }
            }
        }
    }

    private void copyContent(
            Pair pair, CollectionLayout collection, PluralAttribute attribute, @Nullable Object source) {
        boolean replaced = pair.source != pair.target;
        Object content = emptyLike(attribute, source);
        if (source instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                @Nullable Object[] values = CollectionDiff.valuesOf(collection, entry.getValue(), entry.getKey());
                replaced |= translate(collection.shape(), values, attribute);
                Object key =
                        collection.storesKey() ? values[CollectionLayout.KEY] : derivedKey(attribute, entry.getKey());
                Containers.asMap(content).put(key, values[CollectionLayout.ELEMENT]);
            }
        } else if (source != null) {
            for (Object element : Containers.elements(source)) {
                @Nullable Object[] values = CollectionDiff.valuesOf(collection, element, null);
                replaced |= translate(collection.shape(), values, attribute);
                Containers.asCollection(content).add(values[CollectionLayout.ELEMENT]);
            }
        }
        if (replaced) {
            replace(pair, collection, content, source);
        }
    }

    private @Nullable Object derivedKey(PluralAttribute map, @Nullable Object key) {
        return map.mapKey() instanceof MapKeyMapping.OfElement own
                        && own.path().get(own.path().size() - 1) instanceof ToOneAttribute toOne
                ? managed(toOne, key)
                : key;
    }

    private static Object emptyLike(PluralAttribute attribute, @Nullable Object source) {
        if (source instanceof SortedSet<?> sorted) {
            return new TreeSet<>(sorted.comparator());
        }
        return source instanceof SortedMap<?, ?> sorted
                ? new TreeMap<>(sorted.comparator())
                : Containers.empty(attribute, 0);
    }

    /** Changes the target's own collection where it can, since the application may hold it. */
    private static void replace(Pair pair, CollectionLayout collection, Object content, @Nullable Object source) {
        Object present = pair.layout.get(pair.target, collection.index());
        boolean shared = present == source && pair.source != pair.target;
        if (present == null
                || shared
                || !(collection.attribute().member() instanceof Field)
                || !refill(present, content)) {
            pair.layout.set(pair.target, collection.index(), content);
        }
    }

    private static boolean refill(Object container, Object content) {
        try {
            if (container instanceof Map) {
                Containers.asMap(container).clear();
                Containers.asMap(container).putAll(Containers.asMap(content));
            } else {
                Containers.asCollection(container).clear();
                Containers.asCollection(container).addAll(Containers.elements(content));
            }
            return true;
        } catch (UnsupportedOperationException unmodifiable) {
            return false;
        }
    }

    /** Repairs the sets whose elements hash by the ids that they have just been given. */
    private static void rehash(Pair pair) {
        for (CollectionLayout collection : pair.layout.collections()) {
            Object value = collection.target() == null ? null : pair.layout.get(pair.target, collection.index());
            if (collection.plural() != null && value instanceof Set<?> set && !Lazy.isUnloaded(value)) {
                List<Object> elements = new ArrayList<>(set);
                if (!set.containsAll(elements)) {
                    refill(set, elements);
                }
            }
        }
    }
}
