package org.pjo.internal.query.run;

import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.KeyedEntries;
import org.pjo.internal.query.spill.SortedEntries;
import org.pjo.internal.query.tree.Term;

/** Keeps the first row with each key. Once the keys fill their memory, rows with other keys wait for the input's end. */
final class Distinct implements Operator {
    private final Operator input;
    private final Evaluator key;
    private final StoredColumn[] columns;

    Distinct(Operator input, Term key, Evaluators evaluators) {
        this.input = input;
        this.key = evaluators.of(key);
        this.columns = RecentKeys.columnsOf(key, this.key, evaluators);
    }

    @Override
    public Cursor open(Frame frame) {
        Cursor rows = input.open(frame);
        KeyNumbers seen = new KeyNumbers();
        RecentKeys recent = new RecentKeys(columns);
        return new Cursor() {
            private @Nullable Cursor rest;

            @Override
            public boolean next() {
                while (!seen.isFull()) {
                    if (!rows.next()) {
                        return false;
                    } else if (recent.find(frame) == KeyNumbers.ABSENT) {
                        int next = seen.size();
                        int number = seen.add(key, frame);
                        recent.keep(frame, number);
                        if (number == next) {
                            return true;
                        }
                    }
                }
                if (rest == null) {
                    rest = unseen(rows, seen, frame);
                }
                return rest.next();
            }
        };
    }

    private Cursor unseen(Cursor rows, KeyNumbers seen, Frame frame) {
        KeyedEntries waiting = new KeyedEntries(frame);
        for (long position = 0; rows.next(); position++) {
            Object value = key.evaluate(frame);
            if (seen.find(value) == KeyNumbers.ABSENT) {
                waiting.add(value, new Object[] {position, frame.snapshot()});
            }
        }
        SortedEntries firsts =
                new SortedEntries(frame, Comparator.comparingLong(entry -> (Long) Objects.requireNonNull(entry[0])));
        waiting.drain((value, first) -> {
            firsts.add((Object[]) Objects.requireNonNull(first));
            return repeated -> {};
        });
        return Replay.sorted(frame, firsts);
    }
}
