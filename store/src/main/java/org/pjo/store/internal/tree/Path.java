package org.pjo.store.internal.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;

/** The writer's way from a root to one leaf. It is kept, so that a key that belongs to the same leaf needs no descent. */
final class Path {
    /** What {@link #search} returns for a key that may belong to another leaf. */
    static final int ELSEWHERE = Integer.MIN_VALUE;

    private static final int MAX_DEPTH = 40;

    /** The leaf, after a search that did not end {@link #ELSEWHERE}. */
    final Node leaf = new Node();

    /** The pages from the root down, each with the index taken in it in its low bits. */
    final long[] steps = new long[MAX_DEPTH];

    private final Writer heap;
    private final long half;
    private final Node branch = new Node();

    /** Where the leaf is among the steps, or -1 if they are not to be trusted or the tree is empty. */
    private int depth = -1;

    private int epoch;
    private boolean rightmost;

    /** Whether the fences have been read. The leaf owns the keys from the low one up to the high one; null is no bound. */
    private boolean fenced;

    private byte @Nullable [] low;
    private byte @Nullable [] high;

    Path(Writer heap, long half) {
        this.heap = heap;
        this.half = half;
    }

    int depth() {
        return depth;
    }

    boolean isRightmost() {
        return rightmost;
    }

    /** Gives the path up, as a change to the tree's structure must. */
    void forget() {
        depth = -1;
    }

    /** Searches the present leaf as {@link Node#search} does, if the key belongs to it. */
    @NotInlined
    int search(byte[] key) {
        if (depth < 0 || epoch != heap.epoch()) {
            return ELSEWHERE;
        }
        heap.load(leaf, steps[depth]);
        int found = leaf.search(key);
        if (found >= 0 || (~found > 0 && (rightmost || ~found < leaf.count()))) {
            return found;
        }
        return fenced && isWithinFences(key) ? found : ELSEWHERE;
    }

    /** Goes to the leaf of a key, and searches it. In an empty tree the key belongs at 0. */
    @NotInlined
    int descend(byte[] key) {
        long before = depth < 0 ? 0 : steps[depth];
        depth = -1;
        epoch = heap.epoch();
        rightmost = true;
        fenced = false;
        long page = heap.getLong(half + Tree.ROOT);
        for (int level = 0; page != 0; level++) {
            heap.load(leaf, page);
            if (leaf.level() == 0) {
                steps[level] = page;
                depth = level;
                if (page == before) {
                    // Keys are coming to an end of this leaf, which only the fences can tell from its neighbour.
                    readFences();
                }
                return leaf.search(key);
            }
            int child = leaf.route(key);
            rightmost &= child == leaf.count() - 1;
            steps[level] = page | child;
            page = leaf.child(child);
        }
        return ~0;
    }

    /** Returns the least key that belongs to a later leaf, or null if there is none. */
    byte @Nullable [] highFence() {
        if (rightmost) {
            return null;
        }
        if (!fenced) {
            readFences();
        }
        return high;
    }

    private boolean isWithinFences(byte[] key) {
        return (low == null || Arrays.compareUnsigned(low, key) <= 0)
                && (high == null || Arrays.compareUnsigned(key, high) < 0);
    }

    @NotInlined
    private void readFences() {
        low = null;
        high = null;
        for (int level = depth - 1; level >= 0 && (low == null || high == null); level--) {
            heap.load(branch, Page.start(steps[level]));
            int taken = Page.offset(steps[level]);
            if (low == null && taken > 0) {
                low = branch.key(taken);
            }
            if (high == null && taken + 1 < branch.count()) {
                high = branch.key(taken + 1);
            }
        }
        fenced = true;
    }
}
