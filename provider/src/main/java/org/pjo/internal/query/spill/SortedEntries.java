package org.pjo.internal.query.spill;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Sorts any number of entries, keeping ties in their order. Beyond its share of memory it merges runs from a file. */
public final class SortedEntries {
    private final Workspace workspace;
    private final Comparator<@Nullable Object[]> order;
    private final List<@Nullable Object[]> held = new ArrayList<>();
    private List<SpillFile.Run> runs = new ArrayList<>(0);
    private long bytes;
    private long largest;

    /** Starts with no entry. */
    public SortedEntries(Workspace workspace, Comparator<@Nullable Object[]> order) {
        this.workspace = workspace;
        this.order = (a, b) -> {
            workspace.step();
            return order.compare(a, b);
        };
    }

    /** Adds an entry, which nobody may change afterwards. */
    public void add(@Nullable Object[] entry) {
        long size = Memory.sizeOf(entry);
        held.add(entry);
        largest = Math.max(largest, size);
        bytes += size;
        if (bytes > Memory.SHARE) {
            spill();
        }
    }

    /** Returns how many entries are on the Java heap. */
    public int held() {
        return held.size();
    }

    /** Drops all but the first of the entries that are on the Java heap, and returns the last that it keeps. */
    public @Nullable Object[] keepFirst(int count) {
        held.sort(order);
        List<@Nullable Object[]> dropped = held.subList(count, held.size());
        dropped.forEach(entry -> bytes -= Memory.sizeOf(entry));
        dropped.clear();
        return held.get(count - 1);
    }

    /** Returns the entries in order. None may be added afterwards. */
    public Iterator<@Nullable Object[]> sorted() {
        if (runs.isEmpty()) {
            held.sort(order);
            return held.iterator();
        }
        spill();
        int width = (int) Math.max(2, Memory.SHARE / (largest + SpillFile.BUFFER));
        while (runs.size() > width) {
            List<SpillFile.Run> longer = new ArrayList<>();
            for (int from = 0; from < runs.size(); from += width) {
                longer.add(workspace.file().write(new Merge(runs.subList(from, Math.min(runs.size(), from + width)))));
            }
            runs = longer;
        }
        return new Merge(runs);
    }

    private void spill() {
        held.sort(order);
        runs.add(workspace.file().write(held.iterator()));
        held.clear();
        bytes = 0;
    }

    /** A run that is being read, at its next entry. */
    private static final class Head {
        final int number;
        final Iterator<@Nullable Object[]> rest;

        @Nullable
        Object[] entry;

        Head(int number, Iterator<@Nullable Object[]> rest) {
            this.number = number;
            this.rest = rest;
            this.entry = rest.next();
        }
    }

    private final class Merge implements Iterator<@Nullable Object[]> {
        private final PriorityQueue<Head> heads = new PriorityQueue<>((a, b) -> {
            int result = order.compare(a.entry, b.entry);
            return result != 0 ? result : Integer.compare(a.number, b.number);
        });

        Merge(List<SpillFile.Run> runs) {
            for (SpillFile.Run run : runs) {
                if (run.count() > 0) {
                    heads.add(new Head(heads.size(), workspace.file().read(run)));
                }
            }
        }

        @Override
        public boolean hasNext() {
            return !heads.isEmpty();
        }

        @Override
        public @Nullable Object[] next() {
            workspace.step();
            Head first = heads.remove();
            @Nullable Object[] entry = first.entry;
            if (first.rest.hasNext()) {
                first.entry = first.rest.next();
                heads.add(first);
            }
            return entry;
        }
    }
}
