package org.pjo.sql.internal.dictionary;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.h2.message.DbException;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.error.StoreException;

/**
 * Pairs H2's sequences with the store's. H2 takes values from its own without asking anyone, so the store lends them
 * the counting: entities and SQL then draw from one counter.
 */
public final class Counters {
    private final Map<org.h2.schema.Sequence, Sequence> pairs = new HashMap<>();
    private List<Sequence> named = List.of();

    private record Borrower(org.h2.schema.Sequence h2, String name) implements Sequence.Counter {
        @Override
        public long next() {
            try {
                return h2.getNext(h2.getDatabase().getSystemSession()).getLong();
            } catch (DbException e) {
                throw new StoreException(
                        "Sequence " + name + " has given its last value. Raise its MAXVALUE, or widen its type.");
            }
        }

        @Override
        public long peek() {
            synchronized (h2) {
                return positionOf(h2);
            }
        }

        @Override
        public void advancePast(long used) {
            synchronized (h2) {
                long beyond = used + h2.getIncrement();
                boolean inUse =
                        h2.getIncrement() > 0 ? peek() <= used && beyond > used : peek() >= used && beyond < used;
                if (inUse && used >= h2.getMinValue() && used <= h2.getMaxValue()) {
                    restartAt(beyond);
                }
            }
        }

        @Override
        public void restartAt(long value) {
            if (value >= h2.getMinValue() && value <= h2.getMaxValue()) {
                h2.modify(value, null, null, null, null, null, cacheSize());
            } else if (h2.getCycle() == org.h2.schema.Sequence.Cycle.CYCLE) {
                restartAt(h2.getIncrement() > 0 ? h2.getMinValue() : h2.getMaxValue());
            } else {
                h2.modify(null, null, null, null, null, org.h2.schema.Sequence.Cycle.EXHAUSTED, cacheSize());
            }
        }

        /** H2 overflows that of a falling sequence with a wide range, and then refuses its own number. */
        private long cacheSize() {
            return Math.max(1, h2.getCacheSize());
        }
    }

    Counters() {}

    /** Returns a sequence's next value, which lies past its limit if it has given its last. */
    public static long positionOf(org.h2.schema.Sequence h2) {
        if (h2.getCycle() != org.h2.schema.Sequence.Cycle.EXHAUSTED) {
            return h2.getBaseValue();
        }
        return h2.getIncrement() > 0
                ? Math.max(h2.getMaxValue(), h2.getMaxValue() + 1)
                : Math.min(h2.getMinValue(), h2.getMinValue() - 1);
    }

    /** Returns the store's sequence for each of H2's. */
    public Map<org.h2.schema.Sequence, Sequence> pairs() {
        return Collections.unmodifiableMap(pairs);
    }

    /** Replaces the pairs. No statement runs meanwhile. */
    public void pair(Map<org.h2.schema.Sequence, Sequence> wanted) {
        pairs.forEach((h2, stored) -> {
            if (wanted.get(h2) != stored) {
                stored.lendTo(null);
            }
        });
        wanted.forEach((h2, stored) -> {
            if (pairs.get(h2) != stored) {
                // Or H2 would write down its position every few values, under locks of its own.
                h2.setTemporary(true);
                stored.lendTo(new Borrower(h2, stored.name()));
            }
        });
        pairs.clear();
        pairs.putAll(wanted);
        named = pairs.entrySet().stream()
                .filter(pair -> !pair.getKey().getBelongsToTable())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Tells the store of the values that SQL has taken by name. It sees those of an identity in the rows. */
    public void catchUp() {
        for (int i = 0; i < named.size(); i++) {
            named.get(i).catchUp();
        }
    }

    /** Tells the store where all sequences are, after a statement that may have restarted some. */
    public void catchUpAll() {
        pairs.values().forEach(Sequence::catchUp);
    }
}
