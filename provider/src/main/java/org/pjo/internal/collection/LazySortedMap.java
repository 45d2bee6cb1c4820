package org.pjo.internal.collection;

import java.util.Comparator;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A lazy sorted map. */
@SuppressWarnings("JdkObsolete") // An entity may declare its field with this interface.
public final class LazySortedMap<K, V> extends LazyMapping<K, V, SortedMap<K, V>> implements SortedMap<K, V> {
    private static final long serialVersionUID = 1L;

    /** Makes one that is not loaded. */
    public LazySortedMap(ContentSource source) {
        super(source);
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        return content().comparator();
    }

    @Override
    public SortedMap<K, V> subMap(K from, K to) {
        return content().subMap(from, to);
    }

    @Override
    public SortedMap<K, V> headMap(K to) {
        return content().headMap(to);
    }

    @Override
    public SortedMap<K, V> tailMap(K from) {
        return content().tailMap(from);
    }

    @Override
    public K firstKey() {
        return content().firstKey();
    }

    @Override
    public K lastKey() {
        return content().lastKey();
    }
}
