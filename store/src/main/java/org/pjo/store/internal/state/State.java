package org.pjo.store.internal.state;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.Tree;

/** One state of all trees, for one thread. */
public interface State {
    byte @Nullable [] get(Tree tree, byte[] key);

    /** Sets the values of as many of some keys as are faster to find together, and leaves the others null. */
    default void getSome(Tree tree, byte[][] keys, int count, byte[] @Nullable [] values) {}

    /** Returns the entries with {@code from <= key < to}, where null is no bound. */
    Entries scan(Tree tree, byte @Nullable [] from, byte @Nullable [] to, boolean descending);

    long count(Tree tree);

    /** Returns at once a number that is at least the count, and exceeds it by at most twice the uncommitted changes. */
    default long estimate(Tree tree) {
        return count(tree);
    }

    /** Returns the entries whose keys start with some values. Any other call on the tree may end the cursor. */
    default Entries startingWith(Tree tree, byte[] prefix) {
        return scan(tree, prefix, KeyEncoder.above(prefix), false);
    }
}
