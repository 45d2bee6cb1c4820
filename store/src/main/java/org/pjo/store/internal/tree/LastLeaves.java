package org.pjo.store.internal.tree;

/**
 * The leaf in which a reader of one snapshot last found a key, for each of a few trees. A join's next key is often in
 * the same one.
 */
final class LastLeaves {
    /** How many searches a reader makes before it starts to keep leaves. */
    static final int WORTH_AFTER = 4;

    private static final int TREE_BITS = 4;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** For each tree: its address, the leaf, and the leads of the leaf's first and last key. */
    private final long[] notes = new long[4 << TREE_BITS];

    /** Returns the leaf that alone can hold the keys with a {@link Node#lead}, or 0 if that is not known. */
    long leafOf(long tree, long lead) {
        int at = placeOf(tree);
        return notes[at] == tree && notes[at + 2] < lead && lead < notes[at + 3] ? notes[at + 1] : 0;
    }

    long lastLeafOf(long tree) {
        return notes[placeOf(tree) + 1];
    }

    void note(long tree, long leaf, long low, long high) {
        int at = placeOf(tree);
        notes[at] = tree;
        notes[at + 1] = leaf;
        notes[at + 2] = low;
        notes[at + 3] = high;
    }

    private static int placeOf(long tree) {
        return 4 * (int) ((tree * GOLDEN_RATIO) >>> (Long.SIZE - TREE_BITS));
    }
}
