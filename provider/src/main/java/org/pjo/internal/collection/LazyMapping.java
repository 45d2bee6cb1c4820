package org.pjo.internal.collection;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What lazy maps have in common. */
public abstract class LazyMapping<K, V, M extends Map<K, V>> extends Lazy<M> implements Map<K, V> {
    private static final long serialVersionUID = 1L;

    LazyMapping(ContentSource source) {
        super(source);
    }

    @Override
    public int size() {
        return content().size();
    }

    @Override
    public boolean isEmpty() {
        return content().isEmpty();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return content().containsKey(key);
    }

    @Override
    public boolean containsValue(@Nullable Object value) {
        return content().containsValue(value);
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        return content().get(key);
    }

    @Override
    public @Nullable V put(K key, V value) {
        return content().put(key, value);
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        return content().remove(key);
    }

    @Override
    public void putAll(Map<? extends K, ? extends V> entries) {
        content().putAll(entries);
    }

    @Override
    public void clear() {
        content().clear();
    }

    @Override
    public Set<K> keySet() {
        return content().keySet();
    }

    @Override
    public Collection<V> values() {
        return content().values();
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return content().entrySet();
    }
}
