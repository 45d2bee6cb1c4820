package org.pjo.heap.internal.record;

import java.util.HashMap;
import java.util.Map;

/** A set of ids, in blocks of bits, since the ids in use may lie far apart. */
final class IdSet {
    private static final int BLOCK_BITS = 15;

    private final Map<Long, long[]> blocks = new HashMap<>();
    private long lastNumber = -1;
    private long[] last = {};

    /** Adds an id, and tells whether it is new. */
    boolean add(long id) {
        long[] block = blockOf(id);
        int word = (int) (id >>> 6) & (block.length - 1);
        long before = block[word];
        block[word] = before | (1L << id);
        return block[word] != before;
    }

    boolean contains(long id) {
        long[] block = blockOf(id);
        return (block[(int) (id >>> 6) & (block.length - 1)] & (1L << id)) != 0;
    }

    private long[] blockOf(long id) {
        if (id >>> BLOCK_BITS != lastNumber) {
            last = blocks.computeIfAbsent(id >>> BLOCK_BITS, number -> new long[1 << (BLOCK_BITS - 6)]);
            lastNumber = id >>> BLOCK_BITS;
        }
        return last;
    }
}
