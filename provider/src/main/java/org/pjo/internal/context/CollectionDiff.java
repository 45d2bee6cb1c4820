package org.pjo.internal.context;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.context.layout.Shape;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;

/** How a collection differs from its stored elements, as the fewest rows to delete, change and add. */
final class CollectionDiff {
    /** The elements as they are now. Those that stay have their rows. */
    final List<Item> items = new ArrayList<>();

    final List<Item> added = new ArrayList<>(0);
    final List<Item> removed = new ArrayList<>(0);

    /** Elements that take over the row of the stored element at their place, so that the order of rows holds. */
    final List<Replacement> replaced = new ArrayList<>(0);

    record Replacement(Item before, Item after) {}

    /** Stands for an entity in a signature, whose own equality is not ours to use. */
    private record Identity(Object instance) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Identity identity && identity.instance == instance;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(instance);
        }
    }

    private final CollectionLayout layout;

    @NotInlined
    CollectionDiff(CollectionState state, @Nullable Object current) {
        layout = state.layout;
        int index = 0;
        if (current instanceof Map<?, ?> map && layout.storesKey()) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                addItem(entry.getValue(), entry.getKey(), index++);
            }
        } else {
            for (Object element : state.elements(current)) {
                addItem(element, null, index++);
            }
        }
        List<Item> stored = state.stored();
        if (stored.isEmpty()) {
            added.addAll(items);
        } else {
            match(stored);
        }
    }

    boolean isEmpty() {
        return added.isEmpty() && removed.isEmpty() && replaced.isEmpty();
    }

    /** Tells, without allocating much, whether a collection holds its stored elements in their stored order. */
    static boolean isSame(CollectionState state, @Nullable Object current) {
        CollectionLayout layout = state.layout;
        List<Item> stored = state.stored();
        int next = 0;
        int index = 0;
        boolean keyed = current instanceof Map && layout.storesKey();
        for (Object each : keyed ? ((Map<?, ?>) Objects.requireNonNull(current)).entrySet() : state.elements(current)) {
            Object element = keyed ? ((Map.Entry<?, ?>) each).getValue() : each;
            Object key = keyed ? ((Map.Entry<?, ?>) each).getKey() : null;
            if (element != null && (next == stored.size() || !holds(layout, stored.get(next++), element, key, index))) {
                return false;
            }
            index++;
        }
        return next == stored.size();
    }

    private static boolean holds(CollectionLayout layout, Item item, Object element, @Nullable Object key, int index) {
        if (layout.ordered() && item.index != index) {
            return false;
        }
        Shape shape = layout.shape();
        if (shape.size() == 1) {
            return !shape.differs(CollectionLayout.ELEMENT, element, item.element());
        }
        return sameValues(shape, valuesOf(layout, element, key), item.values);
    }

    private static boolean sameValues(Shape shape, @Nullable Object[] values, @Nullable Object[] stored) {
        for (int i = 0; i < values.length; i++) {
            if (shape.differs(i, values[i], stored[i])) {
                return false;
            }
        }
        return true;
    }

    static @Nullable Object[] valuesOf(CollectionLayout layout, @Nullable Object element, @Nullable Object key) {
        @Nullable Object[] values = new Object[layout.shape().size()];
        values[CollectionLayout.ELEMENT] = element;
        if (layout.storesKey()) {
            values[CollectionLayout.KEY] = key;
        }
        layout.shape().spread(values);
        return values;
    }

    @NotInlined
    private void addItem(@Nullable Object element, @Nullable Object key, int index) {
        if (element != null) {
            Item item = new Item(valuesOf(layout, element, key), layout.ordered() ? index : -1, null);
            layout.shape().freeze(item.values);
            item.index = index;
            items.add(item);
        }
    }

    private boolean same(Item now, Item stored) {
        return now.position == stored.position && sameValues(layout.shape(), now.values, stored.values);
    }

    private void match(List<Item> stored) {
        int start = 0;
        for (; start < items.size() && start < stored.size() && same(items.get(start), stored.get(start)); start++) {
            items.get(start).row = stored.get(start).row;
        }
        List<Item> now = items.subList(start, items.size());
        List<Item> before = stored.subList(start, stored.size());
        if (layout.orderedByRows()) {
            matchInOrder(now, before);
        } else {
            matchInAnyOrder(now, before);
        }
    }

    private void matchInAnyOrder(List<Item> now, List<Item> before) {
        Map<List<@Nullable Object>, Deque<Item>> unmatched = new LinkedHashMap<>();
        for (Item item : before) {
            unmatched
                    .computeIfAbsent(signature(item), key -> new ArrayDeque<>(1))
                    .add(item);
        }
        for (Item item : now) {
            Deque<Item> equal = unmatched.isEmpty() ? null : unmatched.get(signature(item));
            Item twin = equal == null ? null : equal.poll();
            if (twin == null) {
                added.add(item);
            } else {
                item.row = twin.row;
            }
        }
        unmatched.values().forEach(removed::addAll);
    }

    /** New rows come last, so either rows are kept as a subsequence, or values are overwritten place by place. */
    private void matchInOrder(List<Item> now, List<Item> before) {
        int common = Math.min(now.size(), before.size());
        int overwrites = Math.max(now.size(), before.size()) - common;
        for (int i = 0; i < common; i++) {
            overwrites += same(now.get(i), before.get(i)) ? 0 : 1;
        }
        int kept = 0;
        for (Item item : before) {
            if (kept < now.size() && same(now.get(kept), item)) {
                now.get(kept++).row = item.row;
            } else {
                removed.add(item);
            }
        }
        if (overwrites < removed.size() + now.size() - kept) {
            removed.clear();
            removed.addAll(before.subList(common, before.size()));
            for (kept = 0; kept < common; kept++) {
                now.get(kept).row = before.get(kept).row;
                if (!same(now.get(kept), before.get(kept))) {
                    replaced.add(new Replacement(before.get(kept), now.get(kept)));
                }
            }
        }
        added.addAll(now.subList(kept, now.size()));
    }

    private List<@Nullable Object> signature(Item item) {
        List<@Nullable Object> parts = new ArrayList<>(item.values.length + 1);
        parts.add(item.position);
        for (int i = 0; i < item.values.length; i++) {
            Attribute attribute = layout.shape().attribute(i);
            Object value = item.values[i];
            if (attribute instanceof BasicAttribute basic) {
                Object stored = basic.type().toStore(value);
                parts.add(stored == null ? null : Keys.of(stored));
            } else if (attribute instanceof Association) {
                parts.add(value == null ? null : new Identity(value));
            }
        }
        return parts;
    }
}
