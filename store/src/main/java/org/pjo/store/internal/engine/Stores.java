package org.pjo.store.internal.engine;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.open.Registry;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.Roots;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.schema.CatalogTree;

/** Opens stores. Handles on one directory or volatile name share one engine. Faults are {@code HeapException}s. */
public final class Stores {
    /** By real path or by volatile name. */
    private static final Registry<Engine> OPEN = new Registry<>(Engine::close);

    private Stores() {}

    /** Opens the heap in a directory, creating it if there is none. Each handle has its own durability. */
    public static Store open(Path directory, Durability durability) {
        return share(SharedHeap.identityOf(directory), durability, () -> SharedHeap.open(directory, durability));
    }

    /**
     * Opens a volatile heap.
     *
     * @param keep whether its data stays until the JVM ends, instead of until its last handle closes
     */
    public static Store openVolatile(String name, boolean keep) {
        Store store = share(
                name,
                Durability.PROCESS,
                () -> SharedHeap.of(Heap.createVolatile("mem:" + name, AnonymousMemory.spillingToTemporaryFiles())));
        if (keep) {
            OPEN.keep(name);
        }
        return store;
    }

    /** Opens the store in a heap that nobody else uses, and closes that heap with the handle. */
    public static Store open(Heap heap, Durability durability) {
        return open(SharedHeap.of(heap), durability);
    }

    /** Opens the store in a heap that has no other, and gives up one use of that heap with the handle. */
    public static Store open(SharedHeap heap, Durability durability) {
        Engine engine = start(heap);
        return new StoreHandle(engine, durability, engine::close);
    }

    /** Works on the heap in a directory, sharing it with any user that it has in this JVM. */
    public static <T> T withHeap(Path directory, Function<SharedHeap, T> work) {
        try (SharedHeap shared = SharedHeap.open(directory, Durability.SYNC)) {
            // Opening the store reads its shapes, and tells the collector how to move its pages.
            Store store = hasCatalog(shared.heap()) ? open(directory, Durability.SYNC) : null;
            try (store) {
                return work.apply(shared);
            }
        }
    }

    /** Tells whether a directory holds a heap. */
    public static boolean exists(Path directory) {
        return Heap.exists(directory);
    }

    /** Tells whether a store was ever opened in a heap, which may otherwise hold plain objects alone. */
    public static boolean hasCatalog(Heap heap) {
        try (Snapshot state = heap.snapshot()) {
            return Roots.get(state, CatalogTree.ROOT) != 0;
        } catch (IndexOutOfBoundsException e) {
            throw new CorruptHeapException(heap.location(), "its list of roots makes no sense", e);
        }
    }

    private static Store share(Object key, Durability durability, Supplier<SharedHeap> heap) {
        return new StoreHandle(OPEN.acquire(key, () -> start(heap.get())), durability, () -> OPEN.release(key));
    }

    private static Engine start(SharedHeap heap) {
        try {
            return new Engine(heap);
        } catch (RuntimeException | Error e) {
            heap.closeAfter(e);
            throw e;
        }
    }
}
