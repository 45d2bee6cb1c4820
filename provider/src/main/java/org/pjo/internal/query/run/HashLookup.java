package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.plan.Plan;

/** The inner side of a hash join. Its table is built when the first row asks, and lasts for the execution. */
final class HashLookup implements Operator {
    private final Operator input;
    private final int slot;
    private final int memo;
    private final Evaluator key;
    private final Evaluator wanted;

    /** A row, and the next one with its key. */
    private static final class Entry {
        final @Nullable Object row;
        @Nullable Entry next;

        Entry(@Nullable Object row) {
            this.row = row;
        }
    }

    /** The first entry of each key, by the key's number. */
    private record Buckets(KeyNumbers keys, List<Entry> first) {}

    HashLookup(Operator input, Plan.Hash plan, Evaluators evaluators) {
        this.input = input;
        this.slot = plan.range().slot();
        this.memo = evaluators.newMemo();
        this.key = evaluators.of(plan.key());
        this.wanted = evaluators.of(plan.wanted());
    }

    @Override
    public Cursor open(Frame frame) {
        Buckets buckets = frame.memo[memo] instanceof Buckets built ? built : build(frame);
        int number = buckets.keys().find(wanted, frame);
        if (number == KeyNumbers.ABSENT) {
            return Cursor.EMPTY;
        }
        return new Cursor() {
            private @Nullable Entry next = buckets.first().get(number);

            @Override
            public boolean next() {
                if (next == null) {
                    return false;
                }
                frame.step();
                frame.rows[slot] = next.row;
                next = next.next;
                return true;
            }
        };
    }

    private Buckets build(Frame frame) {
        Buckets buckets = new Buckets(new KeyNumbers(), new ArrayList<>());
        List<Entry> last = new ArrayList<>();
        for (Cursor rows = input.open(frame); rows.next(); ) {
            Object value = key.evaluate(frame);
            if (Keys.isComplete(value)) {
                Entry entry = new Entry(frame.rows[slot]);
                int number = buckets.keys().add(value);
                if (number == last.size()) {
                    buckets.first().add(entry);
                    last.add(entry);
                } else {
                    last.set(number, entry).next = entry;
                }
            }
        }
        frame.memo[memo] = buckets;
        return buckets;
    }
}
