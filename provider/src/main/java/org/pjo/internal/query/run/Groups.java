package org.pjo.internal.query.run;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Accumulator;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.TermText;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.row.DBPersistable;

/** Groups rows in a hash table and aggregates each group. Groups come in the order of their keys, as from H2. */
final class Groups implements Operator {
    private final Operator input;
    private final Query.Grouping grouping;
    private final Query.AggregateCall[] calls;
    private final Evaluator key;
    private final Evaluator[] arguments;
    private final Evaluator[] filters;
    private final Evaluator[] uniform;

    Groups(Operator input, Query.Grouping grouping, Evaluators evaluators) {
        this.input = input;
        this.grouping = grouping;
        this.calls = grouping.aggregates().toArray(new Query.AggregateCall[0]);
        this.key = evaluators.of(Terms.row(grouping.keys()));
        this.arguments = evaluators.of(grouping.aggregates().stream().map(Query.AggregateCall::argument).toList());
        this.filters = evaluators.of(grouping.aggregates().stream().map(Query.AggregateCall::filter).toList());
        this.uniform = evaluators.of(grouping.uniform());
    }

    @Override
    public Cursor open(Frame frame) {
        Cursor rows = input.open(frame);
        if (grouping.keys().isEmpty()) {
            Totals all = new Totals(null, frame);
            while (rows.next()) {
                all.add(frame);
            }
            frame.restore(all.finish());
            return new Cursor.Once();
        }
        Map<@Nullable Object, Totals> byKey = new HashMap<>();
        List<Totals> groups = new ArrayList<>();
        Totals group = null;
        while (rows.next()) {
            Object value = key.evaluate(frame);
            // A join gives the rows of one parent together, so the last group is often the next one too.
            if (group == null || value == null || !value.equals(group.value)) {
                Object hashed = Values.key(value);
                group = byKey.get(hashed);
                if (group == null) {
                    group = new Totals(value, frame);
                    byKey.put(hashed, group);
                    groups.add(group);
                }
            }
            group.add(frame);
        }
        groups.sort((a, b) -> compare(a.value, b.value));
        List<@Nullable Object[]> snapshots = new ArrayList<>(groups.size());
        groups.forEach(totals -> snapshots.add(totals.finish()));
        return new Replay(frame, snapshots);
    }

    private static int compare(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Object[] first && b instanceof Object[] second) {
            return Arrays.compare(first, second, Groups::compare);
        }
        return a != null && b != null && !(a instanceof Comparable<?>) ? 0 : Keys.compare(a, b);
    }

    /** One group so far. */
    private final class Totals {
        final @Nullable Object value;
        private final @Nullable Object[] firstRows;
        private final @Nullable Object[] firstUniform;
        private final Accumulator[] accumulators = new Accumulator[calls.length];

        Totals(@Nullable Object value, Frame frame) {
            this.value = value;
            this.firstRows = frame.snapshot();
            this.firstUniform = Evaluator.all(uniform, frame);
            for (int i = 0; i < calls.length; i++) {
                Accumulator accumulator = calls[i].function().start();
                accumulators[i] = calls[i].distinct() ? new Unrepeated(accumulator, new HashSet<>()) : accumulator;
            }
        }

        void add(Frame frame) {
            for (int i = 0; i < accumulators.length; i++) {
                Object argument = filters[i].holds(frame) ? arguments[i].evaluate(frame) : null;
                if (argument != null) {
                    accumulators[i].add(argument);
                }
            }
            for (int i = 0; i < uniform.length; i++) {
                if (!isSame(firstUniform[i], uniform[i].evaluate(frame))) {
                    String term = new TermText(subquery -> "a subquery").of(grouping.uniform().get(i));
                    throw new PersistenceException(
                            term + " has several values in one group. Add it to GROUP BY, or put it in an aggregate.");
                }
            }
        }

        @Nullable Object[] finish() {
            @Nullable Object[] results = new Object[accumulators.length];
            for (int i = 0; i < results.length; i++) {
                results[i] = accumulators[i].result();
            }
            firstRows[grouping.results().slot()] = results;
            return firstRows;
        }
    }

    private static boolean isSame(@Nullable Object a, @Nullable Object b) {
        if (a instanceof DBPersistable first && b instanceof DBPersistable second) {
            return first.sameValues(second);
        }
        return a == null || b == null ? a == null && b == null : Values.equal(a, b);
    }

    /** Passes each value on only once. */
    private record Unrepeated(Accumulator accumulator, Set<@Nullable Object> seen) implements Accumulator {
        @Override
        public void add(Object value) {
            if (seen.add(Values.key(value))) {
                accumulator.add(value);
            }
        }

        @Override
        public @Nullable Object result() {
            return accumulator.result();
        }
    }
}
