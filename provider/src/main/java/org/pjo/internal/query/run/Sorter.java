package org.pjo.internal.query.run;

import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.spill.SortedEntries;
import org.pjo.internal.query.tree.Query;

/** Sorts rows. When only the first ones are wanted it holds at most about twice that many. */
final class Sorter implements Operator {
    private static final int LEAST_SLACK = 16;

    private final Operator input;
    private final @Nullable Cutoff cutoff;
    private final @Nullable Evaluator late;
    private final Evaluator[] keys;
    private final Query.SortKey[] order;
    private final Page.Bounds bounds;
    private final boolean top;
    private final boolean started;

    Sorter(Plan.Sort plan, Evaluators evaluators) {
        Query.Window window = plan.window();
        this.cutoff = Cutoff.of(plan, evaluators);
        this.input = Operators.of(plan.input(), evaluators);
        this.late = plan.late() == null ? null : Lookups.of(plan.late(), evaluators);
        this.keys =
                evaluators.of(window.order().stream().map(Query.SortKey::term).toList());
        this.order = window.order().toArray(new Query.SortKey[0]);
        this.bounds = new Page.Bounds(window.offset(), window.limit(), evaluators);
        this.top = plan.top();
        this.started = plan.started();
    }

    @Override
    public Cursor open(Frame frame) {
        long most = Integer.MAX_VALUE;
        long keep =
                top ? Math.min(most, bounds.offset(frame)) + Math.min(most, bounds.limit(frame, frame.wanted)) : most;
        if (keep == 0) {
            return Cursor.EMPTY;
        }
        SortedEntries entries = new SortedEntries(frame, this::compare);
        @Nullable Object[] worst = null;
        for (Cursor rows = input.open(frame); rows.next(); ) {
            if (worst != null && !mayPrecede(frame, worst)) {
                if (started && compare(order[0], keys[0].evaluate(frame), worst[0]) > 0) {
                    break;
                }
                continue;
            } else if (late != null && !late.holds(frame)) {
                continue;
            }
            @Nullable Object[] entry = new Object[keys.length + 1];
            for (int i = 0; i < keys.length; i++) {
                entry[i] = keys[i].evaluate(frame);
            }
            entry[keys.length] = frame.snapshot();
            entries.add(entry);
            if (entries.held() >= 2 * keep + LEAST_SLACK) {
                worst = entries.keepFirst((int) keep);
                if (cutoff != null) {
                    cutoff.moveTo(worst[0], frame);
                }
            }
        }
        return Replay.sorted(frame, entries);
    }

    private boolean mayPrecede(Frame frame, @Nullable Object[] entry) {
        try {
            return precedes(frame, entry);
        } catch (PersistenceException e) {
            if (late == null || late.holds(frame)) {
                throw e;
            }
            // The row is not one of the query's, so its keys may be undefined.
            return true;
        }
    }

    /** Tells whether the current row comes before an entry, computing no more keys than that takes. */
    private boolean precedes(Frame frame, @Nullable Object[] entry) {
        for (int i = 0; i < keys.length; i++) {
            int result = compare(order[i], keys[i].evaluate(frame), entry[i]);
            if (result != 0) {
                return result < 0;
            }
        }
        return false;
    }

    private int compare(@Nullable Object[] a, @Nullable Object[] b) {
        for (int i = 0; i < order.length; i++) {
            int result = compare(order[i], a[i], b[i]);
            if (result != 0) {
                return result;
            }
        }
        return 0;
    }

    private static int compare(Query.SortKey key, @Nullable Object a, @Nullable Object b) {
        boolean reversed = (a == null || b == null) ? !key.nullsFirst() : key.descending();
        return reversed ? Keys.compare(b, a) : Keys.compare(a, b);
    }
}
