package org.pjo.internal.query.run;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.spill.KeyedEntries;
import org.pjo.internal.query.spill.Memory;
import org.pjo.internal.query.spill.SortedEntries;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.TermText;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Groups rows in a hash table and aggregates each group. Once the table fills its memory, the rows of further groups
 * wait for the input's end. Groups come in the order of their keys, as from H2.
 */
final class Groups implements Operator {
    private static final int TALLY_BYTES = 96;

    private final Operator input;
    private final Query.Grouping grouping;
    private final Evaluator key;
    private final StoredColumn[] keyColumns;

    /** The slots of the ranges that decide the key; null if chance does too. */
    private final int @Nullable [] keyRanges;

    private final List<Function<DistinctValues, Tally>> tallies = new ArrayList<>();

    /** Null for an aggregate that takes every row. */
    private final @Nullable Evaluator[] filters;

    private final Evaluator[] uniform;

    Groups(Operator input, Query.Grouping grouping, Evaluators evaluators) {
        this.input = input;
        this.grouping = grouping;
        Term deciding = Terms.row(deciding(grouping.keys()));
        this.key = evaluators.of(deciding);
        this.keyColumns = RecentKeys.columnsOf(deciding, key, evaluators);
        BitSet ranges = Dependencies.of(grouping.keys());
        this.keyRanges =
                ranges.get(Dependencies.CHANCE) ? null : ranges.stream().toArray();
        this.filters = new Evaluator[grouping.aggregates().size()];
        for (Query.AggregateCall call : grouping.aggregates()) {
            filters[tallies.size()] = call.filter().equals(Terms.TRUE) ? null : evaluators.of(call.filter());
            tallies.add(Tally.of(call, evaluators));
        }
        this.uniform = evaluators.of(grouping.uniform());
    }

    /** Leaves out the columns that follow their row's primary key, since they neither part nor order groups. */
    private static List<Term> deciding(List<Term> keys) {
        List<Term> deciding = new ArrayList<>();
        for (Term key : keys) {
            if (!(key instanceof Term.Field field && field.range().hasKeyAmong(deciding))) {
                deciding.add(key);
            }
        }
        return deciding;
    }

    @Override
    public Cursor open(Frame frame) {
        Cursor rows = input.open(frame);
        DistinctValues seen = new DistinctValues(frame);
        if (grouping.keys().isEmpty()) {
            Totals all = new Totals(null, frame, seen);
            while (rows.next()) {
                all.add(frame);
            }
            seen.finish();
            frame.restore(all.finish());
            return new Cursor.Once();
        }
        KeyedEntries waiting = new KeyedEntries(frame);
        List<Totals> groups = gather(rows, frame, seen, waiting);
        seen.finish();
        if (waiting.isEmpty()) {
            return inOrder(groups, frame);
        }
        SortedEntries finished = new SortedEntries(frame, (a, b) -> compare(a[0], b[0]));
        groups.forEach(group -> finished.add(group.entry()));
        groups.clear();
        waiting.drain((value, first) -> lateGroup(value, first, frame, finished));
        return Replay.sorted(frame, finished);
    }

    private static Cursor inOrder(List<Totals> groups, Frame frame) {
        groups.sort((a, b) -> {
            frame.step();
            return compare(a.value, b.value);
        });
        Iterator<Totals> sorted = groups.iterator();
        return () -> {
            boolean more = sorted.hasNext();
            if (more) {
                frame.restore(sorted.next().finish());
            }
            return more;
        };
    }

    private List<Totals> gather(Cursor rows, Frame frame, DistinctValues seen, KeyedEntries waiting) {
        KeyNumbers numbers = new KeyNumbers();
        RecentKeys recent = new RecentKeys(keyColumns);
        List<Totals> groups = new ArrayList<>();
        @Nullable Object[] last = frame.snapshot();
        Totals group = null;
        long bytes = 0;
        while (rows.next()) {
            if (mayLeaveGroup(frame, last) || group == null) {
                int number = recent.find(frame);
                if (number == KeyNumbers.ABSENT) {
                    number = bytes <= Memory.SHARE ? numbers.add(key, frame) : numbers.find(key, frame);
                    recent.keep(frame, number);
                }
                if (number == KeyNumbers.ABSENT) {
                    waiting.add(key.evaluate(frame), frame.snapshot());
                    group = null;
                    continue;
                } else if (number == groups.size()) {
                    groups.add(new Totals(key.evaluate(frame), frame, seen));
                    bytes += groups.get(number).bytes();
                }
                group = groups.get(number);
            }
            group.add(frame);
        }
        return groups;
    }

    /** Starts a group from the first of the snapshots that had to wait. */
    private KeyedEntries.Receiver lateGroup(
            @Nullable Object value, @Nullable Object first, Frame frame, SortedEntries finished) {
        frame.restore((Object[]) Objects.requireNonNull(first));
        DistinctValues seen = new DistinctValues(frame);
        Totals group = new Totals(value, frame, seen);
        group.add(frame);
        return new KeyedEntries.Receiver() {
            @Override
            public void accept(@Nullable Object snapshot) {
                frame.restore((Object[]) Objects.requireNonNull(snapshot));
                group.add(frame);
            }

            @Override
            public void end() {
                seen.finish();
                finished.add(group.entry());
            }
        };
    }

    /** A join often keeps the rows that the key is read from for many steps, and the key then needs no second look. */
    @SuppressWarnings("ReferenceEquality") // Rows never change, so the same row gives the same key.
    private boolean mayLeaveGroup(Frame frame, @Nullable Object[] last) {
        if (keyRanges == null) {
            return true;
        }
        boolean moved = false;
        for (int slot : keyRanges) {
            if (frame.rows[slot] != last[slot]) {
                last[slot] = frame.rows[slot];
                moved = true;
            }
        }
        return moved;
    }

    private static int compare(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Object[] first && b instanceof Object[] second) {
            return Arrays.compare(first, second, Groups::compare);
        }
        return a != null && b != null && !(a instanceof Comparable<?> || a instanceof byte[]) ? 0 : Keys.compare(a, b);
    }

    /** One group so far. */
    private final class Totals {
        private final @Nullable Object value;
        private final @Nullable Object[] firstRows;
        private final @Nullable Object[] firstUniform;
        private final Tally[] own = new Tally[filters.length];

        Totals(@Nullable Object value, Frame frame, DistinctValues seen) {
            this.value = value;
            this.firstRows = frame.snapshot();
            this.firstUniform = Evaluator.all(uniform, frame);
            for (int i = 0; i < own.length; i++) {
                own[i] = tallies.get(i).apply(seen);
            }
        }

        void add(Frame frame) {
            for (int i = 0; i < own.length; i++) {
                Evaluator filter = filters[i];
                if (filter == null || filter.holds(frame)) {
                    own[i].add(frame);
                }
            }
            for (int i = 0; i < uniform.length; i++) {
                if (!isSame(firstUniform[i], uniform[i].evaluate(frame))) {
                    String term = new TermText(subquery -> "a subquery")
                            .of(grouping.uniform().get(i));
                    throw new PersistenceException(
                            term + " has several values in one group. Add it to GROUP BY, or put it in an aggregate.");
                }
            }
        }

        long bytes() {
            return Memory.HASH_ENTRY
                    + Memory.sizeOf(value)
                    + Memory.sizeOf(firstRows)
                    + TALLY_BYTES * (own.length + 1L);
        }

        /** Returns the key, and the rows with the aggregates' results. */
        @Nullable
        Object[] entry() {
            return new Object[] {value, finish()};
        }

        @Nullable
        Object[] finish() {
            @Nullable Object[] results = new Object[own.length];
            for (int i = 0; i < results.length; i++) {
                results[i] = own[i].result();
            }
            firstRows[grouping.results().slot()] = results;
            return firstRows;
        }
    }

    private static boolean isSame(@Nullable Object a, @Nullable Object b) {
        if (a instanceof DBPersistable first && b instanceof DBPersistable second) {
            return first.sameValues(second);
        }
        return (a == null || b == null) ? a == null && b == null : Values.equal(a, b);
    }
}
