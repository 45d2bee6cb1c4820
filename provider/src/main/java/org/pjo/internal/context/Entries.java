package org.pjo.internal.context;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.mapping.EntityMapping;

/**
 * The identity map: the entries of a context in the order in which they came, and a hash table by key.
 *
 * <p>An instance is found through the id that it holds, because a first identity hash costs more than the rest of a
 * load. The map by instance is only built for the cases where that does not do.
 */
final class Entries {
    private static final int FIRST_CAPACITY = 8;
    private static final int KEPT_CAPACITY = 1 << 15;

    private @Nullable Entry[] list = new Entry[FIRST_CAPACITY];
    private @Nullable Entry[] buckets = new Entry[2 * FIRST_CAPACITY];
    private int size;
    private int detached;
    private int mark;
    private @Nullable IdentityHashMap<Object, Entry> byInstance;
    private int indexed;

    /** Whether a removed entry has lost its place in the hash table to a new one with its key. */
    private boolean displaced;

    /** Whether any instance may refer to its entry, so that {@link #clear} has to visit them. */
    private boolean tied;

    /** Whether any entry may give a flush more to do than to compare it; see {@link #needsCascade}. */
    private boolean cascading;

    /** See {@link #hasListeners}. */
    private boolean listening;

    /** The ends of a chain. Its entities come before any that are added. */
    private @Nullable Unlisted firstUnlisted;

    private @Nullable Unlisted lastUnlisted;

    /** Tells whether a load is the only one whose entities are here, and none of them is listed. */
    boolean takesUnlisted(Object load) {
        return size == 0 && (lastUnlisted == null || lastUnlisted.load == load);
    }

    /** Adds entities that have no entries yet, if it {@link #takesUnlisted} from their load. */
    void add(Unlisted entities) {
        if (lastUnlisted == null) {
            firstUnlisted = entities;
        } else {
            lastUnlisted.next = entities;
        }
        lastUnlisted = entities;
    }

    /** Gives the {@link Unlisted} entities their entries. */
    void listAll() {
        if (firstUnlisted != null) {
            list(firstUnlisted);
        }
    }

    @NotInlined
    private void list(Unlisted first) {
        for (Unlisted entities = first; entities != null; entities = entities.next) {
            Entry[] made = entities.makeEntries();
            while (list.length < size + made.length) {
                grow();
            }
            // Nothing can fail from here on, so a full Java heap loses no entity.
            firstUnlisted = entities.next;
            for (Entry entry : made) {
                append(entry);
            }
        }
        lastUnlisted = null;
    }

    /** Tells whether any entry may have a callback, which could change any other entity. */
    boolean hasListeners() {
        return listening;
    }

    /** Tells whether any entry may be hollow, cascade PERSIST or remove orphans. */
    boolean needsCascade() {
        return cascading;
    }

    /** Counts detached entries too, until {@link #compact} drops them. */
    int size() {
        listAll();
        return size;
    }

    Entry at(int position) {
        return Objects.requireNonNull(list[position]);
    }

    /** Returns a value that no entry's mark has. */
    int newMark() {
        return ++mark;
    }

    private static int hash(EntityMapping root, Object key) {
        int hash = (key instanceof Long number ? Long.hashCode(number) : key.hashCode()) + root.ordinal() * 0x3779B1;
        return hash ^ (hash >>> 16);
    }

    /** Returns the entry with a key, of any class in the type's hierarchy. */
    @Nullable
    Entry get(EntityMapping type, Object key) {
        listAll();
        EntityMapping root = type.root();
        int hash = hash(root, key);
        Entry entry = buckets[hash & (buckets.length - 1)];
        while (entry != null && !(entry.hash == hash && entry.layout.root() == root && key.equals(entry.key))) {
            entry = entry.nextInBucket;
        }
        return entry;
    }

    /** Returns the entry of an instance whose id the application has not changed. */
    @Nullable
    @NotInlined
    Entry find(EntityLayout layout, Object instance) {
        if (!layout.plainId()) {
            return exact(instance);
        }
        Object key = layout.keyOf(instance);
        Entry entry = key == null ? null : get(layout.mapping(), key);
        if (entry != null && entry.instance == instance) {
            return entry;
        }
        return displaced ? exact(instance) : null;
    }

    /** Returns the entry of an instance, whatever has become of its id. */
    @Nullable
    Entry search(EntityLayout layout, Object instance) {
        Entry entry = find(layout, instance);
        return entry != null ? entry : exact(instance);
    }

    @NotInlined
    private @Nullable Entry exact(Object instance) {
        listAll();
        if (byInstance == null) {
            byInstance = new IdentityHashMap<>();
        }
        for (; indexed < size; indexed++) {
            byInstance.put(at(indexed).instance, at(indexed));
        }
        Entry entry = byInstance.get(instance);
        return entry == null || entry.status == Entry.Status.DETACHED ? null : entry;
    }

    /** Adds an entry. If it has a key, no other may have it. */
    @NotInlined
    void add(Entry entry) {
        listAll();
        if (size == list.length) {
            grow();
        }
        append(entry);
    }

    private void append(Entry entry) {
        list[size++] = entry;
        EntityLayout layout = entry.layout;
        listening |= layout.listens();
        if (entry.status == Entry.Status.HOLLOW) {
            tied = true;
            cascading = true;
        } else {
            tied |= layout.tiesInstances();
            cascading |= layout.cascadesAtFlush();
        }
        if (entry.key != null) {
            enter(entry);
        }
    }

    /** Puts a listed entry into the hash table, once it has its key. */
    void enter(Entry entry) {
        entry.hash = hash(entry.layout.root(), entry.key());
        chain(entry);
    }

    private void chain(Entry entry) {
        int bucket = entry.hash & (buckets.length - 1);
        entry.nextInBucket = buckets[bucket];
        buckets[bucket] = entry;
    }

    @NotInlined
    private void grow() {
        @Nullable Entry[] old = buckets;
        @Nullable Entry[] longer = Arrays.copyOf(list, 2 * list.length);
        buckets = new Entry[2 * longer.length];
        list = longer;
        for (Entry first : old) {
            for (Entry entry = first; entry != null; ) {
                Entry next = entry.nextInBucket;
                chain(entry);
                entry = next;
            }
        }
    }

    /** Frees the key of a removed entry for a new entity. */
    void displace(Entry entry) {
        unchain(entry);
        displaced = true;
    }

    private void unchain(Entry entry) {
        int bucket = entry.hash & (buckets.length - 1);
        Entry before = buckets[bucket];
        if (before == entry) {
            buckets[bucket] = entry.nextInBucket;
            return;
        }
        while (before != null && before.nextInBucket != entry) {
            before = before.nextInBucket;
        }
        if (before != null) {
            before.nextInBucket = entry.nextInBucket;
        }
    }

    /** Detaches one entry. It keeps its position, so that a pass over the list is not disturbed. */
    void evict(Entry entry) {
        if (entry.status != Entry.Status.DETACHED) {
            unchain(entry);
            entry.release();
            detached++;
        }
    }

    /** Drops detached entries if they are many. Positions change. */
    @NotInlined
    void compact() {
        if (2 * detached <= size) {
            return;
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (at(i).status != Entry.Status.DETACHED) {
                list[kept++] = list[i];
            }
        }
        Arrays.fill(list, kept, size, null);
        truncate(kept);
    }

    /**
     * Detaches every entry.
     *
     * @param inUse whether an operation that is under way may still look at them
     */
    void clear(boolean inUse) {
        firstUnlisted = null;
        lastUnlisted = null;
        if (size == 0) {
            return;
        }
        for (int i = 0; (tied || inUse) && i < size; i++) {
            at(i).release();
        }
        // New arrays are cheaper to fill than old ones, every store into which the garbage collector has to track.
        int capacity =
                size > KEPT_CAPACITY ? FIRST_CAPACITY : Math.max(FIRST_CAPACITY, Integer.highestOneBit(2 * size - 1));
        list = new Entry[capacity];
        buckets = new Entry[2 * capacity];
        tied = false;
        cascading = false;
        listening = false;
        truncate(0);
        displaced = false;
    }

    private void truncate(int kept) {
        size = kept;
        detached = 0;
        byInstance = null;
        indexed = 0;
    }
}
