package org.pjo.heap.internal.record;

import java.util.HashMap;
import java.util.Map;

/** Counts the recent writes to each object, in memory only. An object is hot if it has far more than the average. */
final class Heat {
    private static final int BLOCK_BITS = 12;

    /** The counts start again once there are this many writes for each object, and those before count one more time. */
    private static final int WRITES_PER_AGE = 8;

    /** Chance alone gives some objects a few writes more than the others. */
    private static final int MARGIN = 3;

    private Age present = new Age();
    private Age past = new Age();

    private static final class Age {
        private static final byte[] UNWRITTEN = new byte[1 << BLOCK_BITS];

        final Map<Long, byte[]> blocks = new HashMap<>();
        long writes;
        int most;
        private long lastNumber = -1;
        private byte[] last = UNWRITTEN;

        int count(long id) {
            if (id >>> BLOCK_BITS != lastNumber) {
                lastNumber = id >>> BLOCK_BITS;
                last = blocks.getOrDefault(lastNumber, UNWRITTEN);
            }
            return last[(int) id & (last.length - 1)];
        }

        void add(long id) {
            lastNumber = id >>> BLOCK_BITS;
            last = blocks.computeIfAbsent(lastNumber, number -> new byte[UNWRITTEN.length]);
            int count = Math.min(Byte.MAX_VALUE, count(id) + 1);
            last[(int) id & (last.length - 1)] = (byte) count;
            most = Math.max(most, count);
            writes++;
        }
    }

    void written(long id, long objects) {
        if (present.writes > WRITES_PER_AGE * objects) {
            past = present;
            present = new Age();
        }
        present.add(id);
    }

    boolean hasHotObjects(long objects) {
        return present.most + past.most >= threshold(objects);
    }

    boolean isHot(long id, long objects) {
        return present.count(id) + past.count(id) >= threshold(objects);
    }

    /** Tells whether there have been enough writes to say that an object is no longer hot. */
    boolean hasCooled(long id, long objects) {
        long writes = present.writes + past.writes;
        return writes >= objects && present.count(id) + past.count(id) <= writes / Math.max(1, objects);
    }

    private long threshold(long objects) {
        return 2 * (present.writes + past.writes) / Math.max(1, objects) + MARGIN;
    }
}
