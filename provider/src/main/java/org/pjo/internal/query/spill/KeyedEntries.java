package org.pjo.internal.query.spill;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;

/**
 * What did not fit a hash table: any number of values with a key each, which are later read key by key. They are sorted
 * by the key's hash, since a key need have no order.
 */
public final class KeyedEntries {
    static final int HASH = 0;
    static final int KEY = 1;
    static final int VALUE = 2;

    private final SortedEntries entries;
    private boolean empty = true;

    /** Starts with no entry. */
    public KeyedEntries(Workspace workspace) {
        this.entries = new SortedEntries(workspace, Comparator.comparingInt(KeyedEntries::hashIn));
    }

    /** Takes the values of one key, in the order in which they were added. */
    public interface Receiver {
        /** Takes the key's next value. */
        void accept(@Nullable Object value);

        /** Hears that the key has no more values. */
        default void end() {}
    }

    /** Adds a value under a key, which may be null or a row. */
    public void add(@Nullable Object key, @Nullable Object value) {
        entries.add(new Object[] {hashOf(key), key, value});
        empty = false;
    }

    /** Tells whether nothing has been added. */
    public boolean isEmpty() {
        return empty;
    }

    /** Hands each key with its first value to a function, and the key's other values to what that returns. */
    public void drain(BiFunction<@Nullable Object, @Nullable Object, Receiver> first) {
        Map<@Nullable Object, Receiver> open = new HashMap<>();
        int hash = 0;
        for (Iterator<@Nullable Object[]> all = sorted(); all.hasNext(); ) {
            @Nullable Object[] entry = all.next();
            if (hashIn(entry) != hash) {
                hash = hashIn(entry);
                open.values().forEach(Receiver::end);
                open.clear();
            }
            Object key = Values.key(entry[KEY]);
            Receiver receiver = open.get(key);
            if (receiver == null) {
                open.put(key, first.apply(entry[KEY], entry[VALUE]));
            } else {
                receiver.accept(entry[VALUE]);
            }
        }
        open.values().forEach(Receiver::end);
    }

    Iterator<@Nullable Object[]> sorted() {
        return entries.sorted();
    }

    static int hashOf(@Nullable Object key) {
        return Objects.hashCode(Values.key(key));
    }

    static int hashIn(@Nullable Object[] entry) {
        return (Integer) Objects.requireNonNull(entry[HASH]);
    }
}
