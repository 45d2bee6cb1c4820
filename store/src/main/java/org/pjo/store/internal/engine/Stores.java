package org.pjo.store.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.store.internal.Store;

/** Opens stores. Handles on one directory or volatile name share one open heap. Faults are {@code HeapException}s. */
public final class Stores {
    /** By real path or by volatile name. */
    private static final Map<Object, Shared> OPEN = new ConcurrentHashMap<>();

    /** Opening and closing one heap can take a while, so each has a lock of its own. */
    private static final class Shared {
        @Nullable
        Engine engine;

        int handles;
        boolean keep;
        boolean retired;
    }

    private Stores() {}

    /** Opens the heap in a directory, creating it if there is none. Each handle has its own durability. */
    public static Store open(Path directory, Durability durability) {
        return share(
                identityOf(directory),
                durability,
                false,
                () -> Heap.open(DirectoryStorage.open(directory), durability, Tuning.DEFAULT));
    }

    /**
     * Opens a volatile heap.
     *
     * @param keep whether its data stays until the JVM ends, instead of until its last handle closes
     */
    public static Store openVolatile(String name, boolean keep) {
        return share(
                name,
                Durability.PROCESS,
                keep,
                () -> Heap.createVolatile("mem:" + name, AnonymousMemory.spillingToTemporaryFiles()));
    }

    /** Opens the store in a heap that nobody else uses, and closes that heap with the handle. */
    public static Store open(Heap heap, Durability durability) {
        Engine engine = start(heap);
        return new StoreHandle(engine, durability, engine::close);
    }

    /** Works on the heap in a directory, sharing it with any handle that this JVM has on it. */
    public static <T> T withHeap(Path directory, Function<Heap, T> work) {
        try (StoreHandle handle = (StoreHandle) open(directory, Durability.SYNC)) {
            return work.apply(handle.heap());
        }
    }

    /** Tells whether a directory holds a heap. */
    public static boolean exists(Path directory) {
        return Heap.exists(directory);
    }

    private static Store share(Object key, Durability durability, boolean keep, Supplier<Heap> heap) {
        while (true) {
            Shared shared = OPEN.computeIfAbsent(key, absent -> new Shared());
            synchronized (shared) {
                if (shared.retired) {
                    continue;
                }
                try {
                    shared.engine = shared.engine != null ? shared.engine : start(heap.get());
                } catch (RuntimeException | Error e) {
                    retire(key, shared);
                    throw e;
                }
                shared.handles++;
                shared.keep |= keep;
                return new StoreHandle(shared.engine, durability, () -> release(key, shared));
            }
        }
    }

    private static void release(Object key, Shared shared) {
        synchronized (shared) {
            if (--shared.handles == 0 && !shared.keep) {
                try {
                    requireNonNull(shared.engine).close();
                } finally {
                    retire(key, shared);
                }
            }
        }
    }

    private static void retire(Object key, Shared shared) {
        shared.retired = true;
        OPEN.remove(key);
    }

    private static Engine start(Heap heap) {
        try {
            return new Engine(heap);
        } catch (RuntimeException | Error e) {
            heap.closeAfter(e);
            throw e;
        }
    }

    /** Resolves the links in as much of a path as exists. */
    private static Path identityOf(Path directory) {
        Path absolute = directory.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : identityOf(parent).resolve(absolute.getFileName()).normalize();
        }
    }
}
