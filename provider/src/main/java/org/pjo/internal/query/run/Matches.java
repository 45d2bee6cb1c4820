package org.pjo.internal.query.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.KeyedEntries;
import org.pjo.internal.query.spill.ValueList;

/** {@code INTERSECT} and {@code EXCEPT}: each right row is used up by the first left row that equals it. */
record Matches(Operator left, Operator right, Evaluator key, boolean keepMatched) implements Operator {
    @Override
    public Cursor open(Frame frame) {
        KeyNumbers keys = new KeyNumbers();
        long[] counts = new long[16];
        KeyedEntries rest = new KeyedEntries(frame);
        for (Cursor rows = right.open(frame); rows.next(); ) {
            int number = keys.isFull() ? keys.find(key, frame) : keys.add(key, frame);
            if (number == KeyNumbers.ABSENT) {
                rest.add(key.evaluate(frame), null);
            } else {
                counts = number < counts.length ? counts : Arrays.copyOf(counts, 2 * number);
                counts[number]++;
            }
        }
        long[] unmatched = counts;
        Evaluator kept = same -> {
            int number = keys.find(key, same);
            if (number == KeyNumbers.ABSENT && keys.isFull()) {
                rest.add(key.evaluate(same), same.snapshot());
                return false;
            }
            return (number != KeyNumbers.ABSENT && unmatched[number]-- > 0) == keepMatched;
        };
        Cursor first = Operators.filter(left.open(frame), kept, frame);
        return keys.isFull() ? Append.chain(2, part -> part == 0 ? first : match(rest, frame)) : first;
    }

    /** Matches the keys that did not fit the memory. Each has a null for each right row, and then its left rows. */
    private Cursor match(KeyedEntries rest, Frame frame) {
        ValueList kept = new ValueList(frame);
        rest.drain((value, first) -> {
            KeyedEntries.Receiver receiver = new KeyedEntries.Receiver() {
                private long unused;

                @Override
                public void accept(@Nullable Object rows) {
                    if (rows == null) {
                        unused++;
                    } else if ((unused-- > 0) == keepMatched) {
                        kept.add(rows);
                    }
                }
            };
            receiver.accept(first);
            return receiver;
        });
        return new Replay(frame, kept);
    }
}
