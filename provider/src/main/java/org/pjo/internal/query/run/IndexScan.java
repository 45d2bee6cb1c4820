package org.pjo.internal.query.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.query.function.LikePattern;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.plan.Probe;
import org.pjo.internal.query.spill.SortedEntries;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;

/** Reads the rows that a probe selects in an index, and tests a further condition on each. */
final class IndexScan implements Operator {
    private static final Object[] NO_VALUES = {};
    private static final Comparator<@Nullable Object[]> KEY_ORDER = (a, b) -> Arrays.compare(a, b, Keys::compare);

    private final Plan.Scan plan;
    private final int slot;
    private final Index index;
    private final ColumnType[] types;
    private final boolean point;
    private final boolean[] read;
    private final @Nullable Evaluator condition;
    private final StoredFilters.@Nullable Maker storedFilter;
    private final @Nullable Cutoff cutoff;

    /** The condition together with those of the probe, for when the index can only narrow the rows down. */
    private final @Nullable Evaluator recheck;

    /** Null for a column that must be null. */
    private final @Nullable Evaluator[] equal;

    private final Evaluator @Nullable [] list;
    private final @Nullable Evaluator pattern;
    private final @Nullable Evaluator lower;
    private final @Nullable Evaluator upper;
    private final boolean lowerInclusive;
    private final boolean upperInclusive;

    IndexScan(
            Plan.Scan plan,
            @Nullable Evaluator condition,
            StoredFilters.@Nullable Maker storedFilter,
            Evaluators evaluators) {
        Probe probe = plan.probe();
        this.plan = plan;
        this.slot = plan.range().slot();
        this.index = plan.index();
        this.types = index.columns().stream().map(Column::type).toArray(ColumnType[]::new);
        this.point = index.unique()
                && probe.equal().size() + probe.positions().size() == types.length
                && !probe.equal().contains(Probe.IS_NULL);
        this.read = evaluators.read();
        this.condition = condition;
        this.storedFilter = storedFilter;
        this.cutoff = evaluators.cutoffs().get(plan);
        this.equal = new Evaluator[probe.equal().size()];
        for (int i = 0; i < equal.length; i++) {
            equal[i] = probe.equal().get(i).equals(Probe.IS_NULL)
                    ? null
                    : evaluators.of(probe.equal().get(i));
        }
        this.list = probe.list() == null ? null : evaluators.of(probe.list().items());
        this.pattern = probe.pattern() == null ? null : Likes.pattern(probe.pattern(), evaluators);
        this.lower = probe.lower() == null ? null : evaluators.of(probe.lower().right());
        this.upper = probe.upper() == null ? null : evaluators.of(probe.upper().right());
        this.lowerInclusive = probe.lower() != null && probe.lower().operator().holds(0);
        this.upperInclusive = probe.upper() != null && probe.upper().operator().holds(0);
        if (pattern == null && lower == null && upper == null) {
            this.recheck = null;
        } else {
            Evaluator own = evaluators.of(Terms.and(probe.conditions()));
            this.recheck = condition == null ? own : frame -> own.holds(frame) && condition.holds(frame);
        }
    }

    @Override
    @NotInlined
    public Cursor open(Frame frame) {
        @Nullable Object[] key = equal.length == 0 ? NO_VALUES : new Object[equal.length];
        for (int i = 0; i < key.length; i++) {
            Evaluator value = equal[i];
            if (value != null) {
                key[i] = Keys.inColumn(value.evaluate(frame), types[i]);
                if (key[i] == null) {
                    return Cursor.EMPTY;
                }
            }
        }
        if (list != null) {
            return new Seeks(listKeys(key, Membership.spread(list, frame), frame), frame);
        } else if (pattern != null) {
            return pattern.evaluate(frame) instanceof LikePattern like ? startingWith(key, like, frame) : Cursor.EMPTY;
        }
        return seek(key, frame);
    }

    private Cursor seek(@Nullable Object[] key, Frame frame) {
        return lower == null && upper == null ? equalTo(key, frame) : between(key, frame);
    }

    private Cursor equalTo(@Nullable Object[] key, Frame frame) {
        if (!point) {
            return scan(index, key.length == 0 ? KeyRange.ALL : KeyRange.equalTo(key), condition, frame);
        }
        frame.step();
        DBPersistable row = index.primary() && key.length == 1
                ? frame.view.get(plan.table(), Objects.requireNonNull(key[0]))
                : frame.view.first(index, key);
        frame.rows[slot] = row;
        return row != null && (condition == null || condition.holds(frame)) ? new Cursor.Once() : Cursor.EMPTY;
    }

    private Cursor between(@Nullable Object[] key, Frame frame) {
        Object from = lower == null ? null : lower.evaluate(frame);
        Object to = upper == null ? null : upper.evaluate(frame);
        if ((lower != null && from == null) || (upper != null && to == null)) {
            return Cursor.EMPTY;
        }
        // A bound that the column cannot hold, such as 2.5 for integers, stays open and is tested on each row.
        Object least = Keys.inColumn(from, types[key.length]);
        Object most = Keys.inColumn(to, types[key.length]);
        boolean exact = (from == null) == (least == null) && (to == null) == (most == null);
        return scan(
                index,
                new KeyRange(key, least, lowerInclusive, most, upperInclusive),
                exact ? condition : recheck,
                frame);
    }

    private Cursor startingWith(@Nullable Object[] key, LikePattern like, Frame frame) {
        String prefix = like.prefix();
        if (like.isExact()) {
            return scan(index, new KeyRange(key, prefix, true, prefix, true), condition, frame);
        } else if (prefix.isEmpty()) {
            return key.length == 0 && !plan.ordered()
                    ? scan(plan.table().primary(), KeyRange.ALL, recheck, frame)
                    : scan(index, KeyRange.equalTo(key), recheck, frame);
        }
        boolean folded = index.columns().get(key.length).definition().ignoreCase();
        KeyRange range = new KeyRange(key, prefix, true, successor(prefix, folded), false);
        return scan(index, range, like.isPrefixOnly() ? condition : recheck, frame);
    }

    /** Returns the least text that follows all that start with a prefix, or null if there is none. */
    private static @Nullable String successor(String prefix, boolean folded) {
        char[] text = prefix.toCharArray();
        for (int last = text.length - 1; last >= 0; last--) {
            while (text[last] != Character.MAX_VALUE) {
                text[last]++;
                if (!folded || Terms.fold(text[last]) == text[last]) {
                    return new String(text, 0, last + 1);
                }
            }
        }
        return null;
    }

    /** Returns the keys of a list's items in the scan's order. */
    private Iterator<@Nullable Object[]> listKeys(@Nullable Object[] leading, Iterable<?> items, Frame frame) {
        List<Integer> positions = plan.probe().positions();
        SortedEntries keys = new SortedEntries(frame, plan.descending() ? KEY_ORDER.reversed() : KEY_ORDER);
        for (Object item : items) {
            @Nullable Object[] key = Arrays.copyOf(leading, leading.length + positions.size());
            boolean possible = item != null;
            for (int i = leading.length; possible && i < key.length; i++) {
                Object value = item instanceof Object[] row ? row[positions.get(i - leading.length)] : item;
                key[i] = Keys.inColumn(value, types[i]);
                possible = key[i] != null;
            }
            if (possible) {
                keys.add(key);
            }
        }
        return keys.sorted();
    }

    /** Gives the rows of each of some sorted keys, passing over a repeated one. */
    private final class Seeks implements Cursor {
        private final Iterator<@Nullable Object[]> keys;
        private final Frame frame;
        private @Nullable Object[] last = NO_VALUES;
        private Cursor rows = EMPTY;

        Seeks(Iterator<@Nullable Object[]> keys, Frame frame) {
            this.keys = keys;
            this.frame = frame;
        }

        @Override
        public boolean next() {
            while (!rows.next()) {
                if (!keys.hasNext()) {
                    return false;
                }
                @Nullable Object[] key = keys.next();
                rows = KEY_ORDER.compare(last, key) == 0 ? EMPTY : seek(key, frame);
                last = key;
            }
            return true;
        }
    }

    private Cursor scan(Index through, KeyRange range, @Nullable Evaluator test, Frame frame) {
        RowCursor all = frame.view.scan(through, range, plan.descending());
        RowCursor rows = cutoff == null ? all : cutoff.around(all, frame);
        if (storedFilter != null && test != null) {
            return new ScannedRows.Sifted(rows, slot, test, storedFilter, frame);
        }
        return read[slot]
                ? new ScannedRows.Read(rows, slot, test, frame)
                : new ScannedRows.Unread(rows, slot, test, frame);
    }
}
