package org.pjo.internal.context;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.Containers;
import org.pjo.internal.context.layout.Hierarchy;
import org.pjo.internal.context.layout.Pointer;
import org.pjo.internal.context.layout.Segment;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** Reads the rows of a collection, and later, once its entities are filled, makes the Java collection. */
final class CollectionReader {
    private static final Comparator<Item> BY_POSITION = (a, b) -> Integer.compareUnsigned(a.position, b.position);

    private CollectionReader() {}

    /** Reads the rows. The entities in them may still be empty. */
    @NotInlined
    static List<Item> read(CollectionState state, View view) {
        CollectionLayout layout = state.layout;
        Loader loader = state.owner.workspace.loader;
        boolean lazyTarget = layout.plural() == null && layout.attribute().lazy();
        List<Item> items = new ArrayList<>(4);
        Object ownerKey = state.storedOwnerKey();
        if (ownerKey == null) {
            return items;
        }
        for (Segment segment : layout.segments()) {
            RowCursor rows = loader.rowsOf(segment.byOwner(), ownerKey, view);
            for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
                @Nullable Object[] values = new Object[layout.shape().size()];
                if (layout.inTargetRows()) {
                    DBPersistable root = segment.targetRow(row, view);
                    if (root == null) {
                        continue;
                    }
                    Hierarchy target = Objects.requireNonNull(layout.target());
                    values[CollectionLayout.ELEMENT] = loader.entry(target, root, view, lazyTarget).instance;
                }
                segment.row().read(row, values);
                for (Pointer pointer : segment.pointers()) {
                    boolean lazy = pointer.attribute() == layout.attribute()
                            ? lazyTarget
                            : pointer.attribute().lazy();
                    values[pointer.index()] = loader.follow(pointer, row, view, lazy);
                }
                items.add(new Item(values, segment.position(row), row));
            }
        }
        return items;
    }

    /** Makes the collection or map, and records its elements as the stored ones. */
    @NotInlined
    static Object build(CollectionState state, List<Item> items) {
        CollectionLayout layout = state.layout;
        PluralAttribute attribute = Objects.requireNonNull(layout.plural());
        for (int i = 0; i < items.size(); i++) {
            layout.shape().gather(items.get(i).values);
        }
        if (layout.ordered()) {
            items.sort(BY_POSITION);
        } else if (!attribute.orderBy().isEmpty()) {
            items.sort(Comparator.comparing(Item::element, Containers.order(attribute)));
        }
        Object container = Containers.empty(attribute, items.size());
        int kept = 0;
        for (int i = 0; i < items.size(); i++) {
            // A row that the collection cannot hold is not recorded, or the next flush would delete it.
            Item item = items.get(i);
            if (put(layout, attribute, container, item)) {
                layout.shape().freeze(item.values);
                items.set(kept++, item);
            }
        }
        state.stored = kept == items.size() ? items : items.subList(0, kept);
        return container;
    }

    private static boolean put(CollectionLayout layout, PluralAttribute attribute, Object container, Item item) {
        Object element = item.element();
        if (element == null) {
            return false;
        }
        if (attribute.isMap()) {
            Map<@Nullable Object, @Nullable Object> map = Containers.asMap(container);
            Object key = layout.storesKey() ? item.values[CollectionLayout.KEY] : Containers.keyOf(attribute, element);
            item.index = map.size();
            return map.putIfAbsent(key, element) == null;
        }
        Collection<@Nullable Object> collection = Containers.asCollection(container);
        // A gap among values was a null. One among entities is where a target was deleted.
        while (layout.target() == null && container instanceof List && collection.size() < item.position) {
            collection.add(null);
        }
        item.index = collection.size();
        return collection.add(element);
    }
}
