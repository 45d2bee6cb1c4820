package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.tree.Query;

/** Sorts rows. When only the first ones are wanted it holds at most about twice that many. */
final class Sorter implements Operator {
    private static final int LEAST_SLACK = 64;

    private final Operator input;
    private final Evaluator[] keys;
    private final Query.SortKey[] order;
    private final Page.Bounds bounds;
    private final boolean top;

    @SuppressWarnings("ArrayRecordComponent") // Entries are only sorted, never compared for equality.
    private record Entry(@Nullable Object[] keys, @Nullable Object[] rows) {}

    Sorter(Operator input, Plan.Sort plan, Evaluators evaluators) {
        Query.Window window = plan.window();
        this.input = input;
        this.keys = evaluators.of(window.order().stream().map(Query.SortKey::term).toList());
        this.order = window.order().toArray(new Query.SortKey[0]);
        this.bounds = new Page.Bounds(window.offset(), window.limit(), evaluators);
        this.top = plan.top();
    }

    @Override
    public Cursor open(Frame frame) {
        long most = Integer.MAX_VALUE;
        long keep = top ? Math.min(most, bounds.offset(frame)) + Math.min(most, bounds.limit(frame, frame.wanted)) : most;
        if (keep == 0) {
            return Cursor.EMPTY;
        }
        Comparator<Entry> comparator = (a, b) -> {
            frame.step();
            return compare(a.keys(), b.keys());
        };
        List<Entry> entries = new ArrayList<>();
        Entry worst = null;
        for (Cursor rows = input.open(frame); rows.next(); ) {
            if (worst != null && !precedes(frame, worst)) {
                continue;
            }
            entries.add(new Entry(Evaluator.all(keys, frame), frame.snapshot()));
            if (entries.size() >= 2 * keep + LEAST_SLACK) {
                entries.sort(comparator);
                entries.subList((int) keep, entries.size()).clear();
                worst = entries.get(entries.size() - 1);
            }
        }
        entries.sort(comparator);
        List<@Nullable Object[]> sorted = new ArrayList<>(entries.size());
        entries.forEach(entry -> sorted.add(entry.rows()));
        return new Replay(frame, sorted);
    }

    /** Tells whether the current row comes before an entry, computing no more keys than that takes. */
    private boolean precedes(Frame frame, Entry entry) {
        for (int i = 0; i < keys.length; i++) {
            int result = compare(order[i], keys[i].evaluate(frame), entry.keys()[i]);
            if (result != 0) {
                return result < 0;
            }
        }
        return false;
    }

    private int compare(@Nullable Object[] a, @Nullable Object[] b) {
        for (int i = 0; i < a.length; i++) {
            int result = compare(order[i], a[i], b[i]);
            if (result != 0) {
                return result;
            }
        }
        return 0;
    }

    private static int compare(Query.SortKey key, @Nullable Object a, @Nullable Object b) {
        boolean reversed = a == null || b == null ? !key.nullsFirst() : key.descending();
        return reversed ? Keys.compare(b, a) : Keys.compare(a, b);
    }
}
