package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.spill.FileTable;
import org.pjo.internal.query.spill.KeyedEntries;
import org.pjo.internal.query.spill.Memory;

/** The inner side of a hash join. Its table is built when the first row asks, and lasts for the execution. */
final class HashLookup implements Operator {
    private static final int ENTRY_BYTES = 32;

    private final Operator input;
    private final int slot;
    private final int memo;
    private final Evaluator key;
    private final Evaluator wanted;

    /** A row, and the next one with its key. */
    private static final class Entry {
        final @Nullable Object row;

        @Nullable
        Entry next;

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
        if (frame.memo[memo] == null) {
            frame.memo[memo] = build(frame);
        }
        return frame.memo[memo] instanceof Buckets buckets
                ? find(buckets, frame)
                : find((FileTable) Objects.requireNonNull(frame.memo[memo]), frame);
    }

    private Cursor find(FileTable table, Frame frame) {
        Iterator<@Nullable Object> rows = table.find(wanted.evaluate(frame));
        return () -> {
            boolean more = rows.hasNext();
            if (more) {
                frame.rows[slot] = rows.next();
            }
            return more;
        };
    }

    private Cursor find(Buckets buckets, Frame frame) {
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

    /** Returns the buckets, or a table in a file if they do not fit the memory. */
    private Object build(Frame frame) {
        Buckets buckets = new Buckets(new KeyNumbers(), new ArrayList<>());
        List<Entry> last = new ArrayList<>();
        long bytes = 0;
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
                bytes += ENTRY_BYTES + Memory.sizeOf(entry.row);
                if (bytes + buckets.keys().bytes() > Memory.SHARE) {
                    return spill(buckets, rows, frame);
                }
            }
        }
        return buckets;
    }

    private FileTable spill(Buckets buckets, Cursor rest, Frame frame) {
        KeyedEntries entries = new KeyedEntries(frame);
        Object current = frame.rows[slot];
        for (Entry first : buckets.first()) {
            for (Entry entry = first; entry != null; entry = entry.next) {
                frame.rows[slot] = entry.row;
                entries.add(key.evaluate(frame), entry.row);
            }
        }
        buckets.first().clear();
        frame.rows[slot] = current;
        while (rest.next()) {
            Object value = key.evaluate(frame);
            if (Keys.isComplete(value)) {
                entries.add(value, frame.rows[slot]);
            }
        }
        return new FileTable(frame, entries);
    }
}
