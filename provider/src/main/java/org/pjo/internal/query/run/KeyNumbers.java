package org.pjo.internal.query.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.spill.Memory;

/** Numbers the different values that it is given, from zero. Null is a value, and integers are not boxed. */
final class KeyNumbers {
    static final int ABSENT = -1;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final long[] EMPTY = new long[4];

    /** Pairs of an integer and its number plus one, by open addressing. At most half are in use. */
    private long[] pairs = EMPTY;

    private int integers;
    private @Nullable Map<@Nullable Object, Integer> others;
    private int size;
    private long bytes;

    int size() {
        return size;
    }

    /** Returns about how much of the Java heap the keys take. */
    long bytes() {
        return bytes;
    }

    /** Tells whether the keys have used up the memory of one step. */
    boolean isFull() {
        return bytes > Memory.SHARE;
    }

    /** Returns the number of the current rows' key, which for a new key is what the size was. */
    int add(Evaluator key, Frame frame) {
        long value = unboxed(key, frame);
        return value == Integral.OTHER ? add(key.evaluate(frame)) : addInteger(value);
    }

    int add(@Nullable Object value) {
        Object key = keyOf(value);
        if (key instanceof Long integer) {
            return addInteger(integer);
        } else if (others == null) {
            others = new HashMap<>();
        }
        Integer known = others.get(key);
        if (known != null) {
            return known;
        }
        others.put(key, size);
        bytes += Memory.HASH_ENTRY + Memory.sizeOf(value);
        return size++;
    }

    /** Returns the number of the current rows' key, or {@link #ABSENT}. */
    int find(Evaluator key, Frame frame) {
        long value = unboxed(key, frame);
        return value == Integral.OTHER ? find(key.evaluate(frame)) : findInteger(value);
    }

    int find(@Nullable Object value) {
        Object key = keyOf(value);
        if (key instanceof Long integer) {
            return findInteger(integer);
        }
        return others == null ? ABSENT : others.getOrDefault(key, ABSENT);
    }

    private static @Nullable Object keyOf(@Nullable Object value) {
        if (value instanceof String) {
            return value;
        } else if (value instanceof Integer number) {
            return number.longValue();
        }
        if (!(value instanceof Object[] row && row.getClass() == Object[].class)) {
            return Values.key(value);
        }
        RowKey key = new RowKey(row);
        long both = row.length == 2 && key.parts[0] instanceof Long first && key.parts[1] instanceof Long second
                ? pack(first, second)
                : Integral.OTHER;
        return both == Integral.OTHER ? key : (Object) both;
    }

    private static long unboxed(Evaluator key, Frame frame) {
        if (key instanceof Pair pair) {
            return pack(pair.first().longValue(frame), pair.second().longValue(frame));
        }
        return key instanceof Integral integral ? integral.longValue(frame) : Integral.OTHER;
    }

    /** Makes one integer of two small ones. It equals no other key, since the keys of one table have one width. */
    private static long pack(long first, long second) {
        return first == (int) first && second == (int) second
                ? first << Integer.SIZE | Integer.toUnsignedLong((int) second)
                : Integral.OTHER;
    }

    /** The evaluator of a row of two integers. */
    record Pair(Integral first, Integral second) implements Evaluator {
        @Override
        public Object evaluate(Frame frame) {
            return new @Nullable Object[] {first.evaluate(frame), second.evaluate(frame)};
        }
    }

    /** The keys of a row's parts. A list's hash would be the same for many rows of small numbers. */
    private static final class RowKey {
        private final @Nullable Object[] parts;
        private final int hash;

        RowKey(@Nullable Object[] row) {
            this.parts = new Object[row.length];
            long mixed = 0;
            for (int i = 0; i < row.length; i++) {
                parts[i] = row[i] instanceof Integer number ? (Object) number.longValue() : Values.key(row[i]);
                mixed = (mixed + Objects.hashCode(parts[i])) * GOLDEN_RATIO;
            }
            this.hash = Long.hashCode(mixed);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof RowKey key && Arrays.equals(parts, key.parts);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    int findInteger(long value) {
        return (int) pairs[placeOf(value) + 1] - 1;
    }

    private int addInteger(long value) {
        int place = placeOf(value);
        if (pairs[place + 1] != 0) {
            return (int) pairs[place + 1] - 1;
        } else if (integers == 0 || 4L * integers >= pairs.length) {
            grow();
            place = placeOf(value);
        }
        integers++;
        bytes += Memory.HASH_ENTRY;
        pairs[place] = value;
        pairs[place + 1] = ++size;
        return size - 1;
    }

    private int placeOf(long value) {
        long[] table = pairs;
        int mask = table.length - 2;
        int place = (int) ((value * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask)) & mask;
        while (table[place + 1] != 0 && table[place] != value) {
            place = (place + 2) & mask;
        }
        return place;
    }

    private void grow() {
        long[] old = pairs;
        pairs = new long[old.length * (old.length < 4096 ? 4 : 2)];
        for (int i = 0; i < old.length; i += 2) {
            if (old[i + 1] != 0) {
                System.arraycopy(old, i, pairs, placeOf(old[i]), 2);
            }
        }
    }
}
