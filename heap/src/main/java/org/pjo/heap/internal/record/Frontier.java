package org.pjo.heap.internal.record;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A walk over the ids that references lead to, each of which comes up once. It grows without ever copying itself. */
final class Frontier {
    private static final int CHUNK = 4096;

    private final IdSet seen = new IdSet();
    private final Deque<long[]> full = new ArrayDeque<>();
    private long[] top = new long[CHUNK];
    private long @Nullable [] spare;
    private int size;

    /** Starts at the roots. */
    Frontier() {
        for (long root = Records.ROOTS; root > 0; root--) {
            reach(root);
        }
    }

    void reach(long id) {
        if (seen.add(id)) {
            if (size == CHUNK) {
                full.push(top);
                top = spare != null ? spare : new long[CHUNK];
                spare = null;
                size = 0;
            }
            top[size++] = id;
        }
    }

    /** Reaches all that an object refers to, such that the first comes up first. */
    void reachAll(byte[] content) {
        for (int i = Records.referenceCount(content) - 1; i >= 0; i--) {
            reach(Records.reference(content, i));
        }
    }

    boolean hasReached(long id) {
        return seen.contains(id);
    }

    /** Returns the next id to look at, or 0 if there is none. */
    long next() {
        if (size == 0) {
            if (full.isEmpty()) {
                return 0;
            }
            spare = top;
            top = full.pop();
            size = CHUNK;
        }
        return top[--size];
    }
}
