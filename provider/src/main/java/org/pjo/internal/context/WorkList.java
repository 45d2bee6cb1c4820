package org.pjo.internal.context;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;

/**
 * The entries that one flush writes. They keep the order in which they came, but for neighbours of one class whose keys
 * lie close together. Those are put in the order of their keys, so that each leaf is visited once and new rows are
 * appended to their tree: a cascade comes to entities in quite another order.
 */
final class WorkList {
    private static final int FIRST_CAPACITY = 8;

    /** Keys further apart than this, on average, have few leaves in common. */
    private static final int MOST_SPREAD = 8;

    private @Nullable Entry[] list = new Entry[FIRST_CAPACITY];
    private int size;
    private boolean disordered;

    int size() {
        return size;
    }

    Entry at(int position) {
        return Objects.requireNonNull(list[position]);
    }

    /** Adds an entry unless it is listed. */
    @NotInlined
    void add(Entry entry) {
        if (entry.queued) {
            return;
        }
        entry.queued = true;
        if (size == list.length) {
            list = Arrays.copyOf(list, 2 * size);
        }
        if (size > 0 && !disordered) {
            Entry last = at(size - 1);
            disordered = last.layout == entry.layout
                    && last.key instanceof Long before
                    && entry.key instanceof Long key
                    && key < before;
        }
        list[size++] = entry;
    }

    /** Orders the runs of one class. A class with callbacks is left alone, since they would show the order. */
    @NotInlined
    void arrange() {
        for (int from = 0; disordered && from < size; ) {
            from = at(from).layout.listens() ? from + 1 : arrangeFrom(from);
        }
    }

    /** Orders one run, and returns where it ends. */
    private int arrangeFrom(int from) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        int to = from;
        for (; to < size && at(to).layout == at(from).layout && at(to).key instanceof Long key; to++) {
            least = Math.min(least, key);
            greatest = Math.max(greatest, key);
        }
        long span = greatest - least;
        if (to - from > 2 && span > 0 && span < Math.min((long) MOST_SPREAD * (to - from), Integer.MAX_VALUE / 2)) {
            sort(from, to, least, new Entry[(int) span + 1]);
        }
        return Math.max(to, from + 1);
    }

    private void sort(int from, int to, long least, @Nullable Entry[] byKey) {
        for (int i = from; i < to; i++) {
            int place = (int) ((Long) at(i).key() - least);
            if (byKey[place] != null) {
                // A new entity has the key of a removed one.
                return;
            }
            byKey[place] = list[i];
        }
        int next = from;
        for (Entry entry : byKey) {
            if (entry != null) {
                list[next++] = entry;
            }
        }
    }

    void clear() {
        if (size > 0) {
            // A new array is cheaper to fill than an old one, every store into which the garbage collector tracks.
            list = new Entry[FIRST_CAPACITY];
            size = 0;
        }
        disordered = false;
    }
}
