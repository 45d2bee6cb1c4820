package org.pjo.internal.query.api;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A cache whose hits take no lock and mostly write nothing. It evicts by second chance, so an application that puts
 * values into the text of its queries neither fills the memory nor pushes out the statements that it repeats.
 */
final class PlanCache<K, V> {
    /** The least that an entry weighs, which makes the capacity 2,048 statements of usual length. */
    private static final int MIN_WEIGHT = 1024;

    private static final long CAPACITY = 2048L * MIN_WEIGHT;

    private final Map<K, Entry<K, V>> entries = new ConcurrentHashMap<>();
    private final Queue<Entry<K, V>> clock = new ArrayDeque<>();
    private long weight;

    @Nullable
    V get(K key) {
        Entry<K, V> entry = entries.get(key);
        if (entry == null) {
            return null;
        }
        if (!entry.used) {
            entry.used = true;
        }
        return entry.value;
    }

    /** Adds an entry that weighs about as much as so many characters of a query. */
    synchronized void put(K key, V value, int size) {
        Entry<K, V> added = new Entry<>(key, value, Math.max(MIN_WEIGHT, size));
        if (added.weight > CAPACITY / 2 || entries.putIfAbsent(key, added) != null) {
            return;
        }
        weight += added.weight;
        // Hits go on meanwhile, so each entry is spared at most once.
        int spare = clock.size();
        while (weight > CAPACITY) {
            Entry<K, V> oldest = clock.remove();
            if (oldest.used && spare-- > 0) {
                oldest.used = false;
                clock.add(oldest);
            } else {
                entries.remove(oldest.key);
                weight -= oldest.weight;
            }
        }
        clock.add(added);
    }

    private static final class Entry<K, V> {
        final K key;
        final V value;
        final int weight;
        /** Written without a lock: a lost write costs only an early eviction. */
        boolean used;

        Entry(K key, V value, int weight) {
            this.key = key;
            this.value = value;
            this.weight = weight;
        }
    }
}
