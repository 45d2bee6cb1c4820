package org.pjo.heap.internal.open;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Things that are opened for their first user and closed after their last. Each has a lock of its own, since both take a while. */
public final class Registry<T> {
    private final Map<Object, Slot<T>> slots = new ConcurrentHashMap<>();
    private final Consumer<T> closer;

    private static final class Slot<T> {
        @Nullable
        T value;

        int users;
        boolean kept;
        boolean retired;
    }

    public Registry(Consumer<T> closer) {
        this.closer = closer;
    }

    /** Returns the thing with a key, for one more user. */
    public T acquire(Object key, Supplier<T> opener) {
        while (true) {
            Slot<T> slot = slots.computeIfAbsent(key, absent -> new Slot<>());
            synchronized (slot) {
                if (slot.retired) {
                    continue;
                }
                try {
                    slot.value = slot.value != null ? slot.value : opener.get();
                } catch (RuntimeException | Error e) {
                    retire(key, slot);
                    throw e;
                }
                slot.users++;
                return slot.value;
            }
        }
    }

    /** Keeps a thing that the caller has acquired open until the JVM ends. */
    public void keep(Object key) {
        Slot<T> slot = requireNonNull(slots.get(key));
        synchronized (slot) {
            slot.kept = true;
        }
    }

    public void release(Object key) {
        Slot<T> slot = requireNonNull(slots.get(key));
        synchronized (slot) {
            if (--slot.users == 0 && !slot.kept) {
                try {
                    closer.accept(requireNonNull(slot.value));
                } finally {
                    retire(key, slot);
                }
            }
        }
    }

    private void retire(Object key, Slot<T> slot) {
        slot.retired = true;
        slots.remove(key);
    }
}
