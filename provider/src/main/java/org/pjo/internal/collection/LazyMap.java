package org.pjo.internal.collection;

import java.util.Map;

/** A lazy map. */
public final class LazyMap<K, V> extends LazyMapping<K, V, Map<K, V>> {
    private static final long serialVersionUID = 1L;

    /** Makes one that is not loaded. */
    public LazyMap(ContentSource source) {
        super(source);
    }
}
