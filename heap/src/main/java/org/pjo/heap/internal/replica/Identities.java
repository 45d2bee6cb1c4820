package org.pjo.heap.internal.replica;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;

/**
 * Pairs Java objects with the ids of their replicas. It holds them strongly, until the collector has freed the replica. A pair is an
 * entry in two arrays, found through a hash table for each side; an entry whose id is 0 is void.
 *
 * <p>One thread at a time uses it, but any may call {@link #mayHold}.
 */
final class Identities {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int LEAST = 64;

    private final Set<Class<?>> classes = ConcurrentHashMap.newKeySet();
    private @Nullable Class<?> lastClass;
    private volatile Tables tables = new Tables(LEAST);
    private int size;
    private int voids;

    private static final class Tables {
        final @Nullable Object[] objects;
        final long[] ids;

        /** What the last walk over the objects noted of each. */
        final int[] stamps;

        // Each has one more than an entry, or 0.
        final int[] byObject;
        final int[] byId;

        Tables(int capacity) {
            objects = new Object[capacity];
            ids = new long[capacity];
            stamps = new int[capacity];
            byObject = new int[2 * capacity];
            byId = new int[2 * capacity];
        }

        int find(Object object) {
            for (int slot = slotOf(object); ; slot = (slot + 1) & (byObject.length - 1)) {
                int entry = byObject[slot] - 1;
                if (entry < 0 || objects[entry] == object) {
                    return entry;
                }
            }
        }

        void put(int entry, Object object, long id, int stamp) {
            objects[entry] = object;
            ids[entry] = id;
            stamps[entry] = stamp;
            insert(byObject, slotOf(object), entry);
            insert(byId, slotOf(id), entry);
        }

        int slotOf(Object object) {
            return (int) ((System.identityHashCode(object) * GOLDEN_RATIO) >>> 32) & (byObject.length - 1);
        }

        /** Neighbouring ids share a cache line. */
        int slotOf(long id) {
            return (int) (((((id >>> 3) * GOLDEN_RATIO) >>> 32) << 3) | (id & 7)) & (byId.length - 1);
        }

        private static void insert(int[] table, int first, int entry) {
            int slot = first;
            while (table[slot] != 0) {
                slot = (slot + 1) & (table.length - 1);
            }
            table[slot] = entry + 1;
        }
    }

    /** Tells whether an object had a replica a moment ago. */
    boolean mayHold(Object object) {
        return classes.contains(object.getClass()) && tables.find(object) >= 0;
    }

    /** Returns an object's entry, or -1. */
    int entryOf(Object object) {
        return tables.find(object);
    }

    /** Returns an id's entry, or -1. */
    int entryOf(long id) {
        Tables now = tables;
        for (int slot = now.slotOf(id); ; slot = (slot + 1) & (now.byId.length - 1)) {
            int entry = now.byId[slot] - 1;
            if (entry < 0 || now.ids[entry] == id) {
                return entry;
            }
        }
    }

    Object object(int entry) {
        return requireNonNull(tables.objects[entry]);
    }

    long id(int entry) {
        return tables.ids[entry];
    }

    int stamp(int entry) {
        return tables.stamps[entry];
    }

    void stamp(int entry, int stamp) {
        tables.stamps[entry] = stamp;
    }

    /** Counts the entries, the void ones too. */
    int size() {
        return size;
    }

    /** Adds a pair, and returns its entry, which is the highest. */
    int add(Object object, long id, int stamp) {
        if (size == tables.objects.length) {
            rebuild(2L * size, false);
        }
        if (object.getClass() != lastClass) {
            lastClass = object.getClass();
            classes.add(lastClass);
        }
        tables.put(size, object, id, stamp);
        return size++;
    }

    void remove(int entry) {
        if (tables.ids[entry] != 0) {
            tables.objects[entry] = null;
            tables.ids[entry] = 0;
            voids++;
        }
    }

    /** Removes the entries from one on. */
    void removeFrom(int first) {
        for (int entry = first; entry < size; entry++) {
            remove(entry);
        }
    }

    /** Closes the gaps once they are many, and tells whether it did. That renumbers the entries. */
    boolean tidy() {
        boolean sparse = voids > LEAST && voids > size / 2;
        if (sparse) {
            rebuild(4 * Long.highestOneBit(size - voids + (long) LEAST), true);
        }
        return sparse;
    }

    private void rebuild(long capacity, boolean closeGaps) {
        if (capacity > 1 << 29) {
            throw new HeapException("A heap can have at most " + (1 << 29)
                    + " objects loaded. Store more data in entities, or in arrays of primitives.");
        }
        Tables old = tables;
        Tables fresh = new Tables((int) capacity);
        int kept = 0;
        for (int entry = 0; entry < size; entry++) {
            Object object = old.objects[entry];
            if (object != null) {
                fresh.put(closeGaps ? kept++ : entry, object, old.ids[entry], old.stamps[entry]);
            }
        }
        tables = fresh;
        size = closeGaps ? kept : size;
        voids = closeGaps ? 0 : voids;
    }
}
