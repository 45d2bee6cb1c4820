package org.pjo.spring.internal.source;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.pjo.heap.Durability;
import org.pjo.internal.manager.Bootstrap;
import org.pjo.internal.manager.Heaps;
import org.pjo.internal.unit.HeapLocation;
import org.pjo.internal.unit.Settings;
import org.pjo.spring.internal.unit.DdlAuto;
import org.pjo.store.internal.Store;

/**
 * The heaps that one application context holds open, from before its first script until after its last factory. Without
 * that, a volatile heap would be gone between the two.
 */
final class OpenHeaps implements AutoCloseable {
    private final List<Store> stores = new CopyOnWriteArrayList<>();

    /** Opens a heap, importing the H2 database that it replaces, and tells whether it has no tables yet. */
    boolean open(HeapLocation location, Durability durability, Settings settings) {
        Store store = Heaps.open(
                location, durability, DdlAuto.of(settings, false).dropsData(), settings, Bootstrap.adapter());
        stores.add(store);
        return store.catalog().tables().isEmpty();
    }

    @Override
    public void close() {
        stores.forEach(Store::close);
        stores.clear();
    }
}
