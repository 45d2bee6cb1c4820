package org.pjo.store.internal.state;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.tree.Tree;

/** The state that a statement changes, under the heap's lock. A change ends all cursors over its tree. */
public interface MutableState extends State {
    /** Runs the changes of one statement, which may be cheaper together. */
    default void gather(Runnable changes) {
        changes.run();
    }

    /** Like {@link #get(Tree, byte[])}, but may return a value that the caller expects in place of a copy. */
    default byte @Nullable [] get(Tree tree, byte[] key, byte[] expected) {
        return get(tree, key);
    }

    boolean contains(Tree tree, byte[] key);

    /** Tells whether any key starts with some values. */
    default boolean hasPrefix(Tree tree, byte[] prefix) {
        return startingWith(tree, prefix).next();
    }

    /** Tells whether there is any entry with {@code from <= key < to}. */
    default boolean hasAny(Tree tree, byte[] from, byte[] to) {
        return scan(tree, from, to, false).next();
    }

    /** Removes all entries whose keys start with some values if that is quicker than one by one, and tells whether it did. */
    default boolean tryRemoveAll(Tree tree, byte[] prefix) {
        return false;
    }

    /** Adds an entry, unless its key is there. */
    boolean insert(Tree tree, byte[] key, byte[] value);

    /** Replaces the value that the last call on this tree, a {@code get} of the same key, returned. */
    void replace(Tree tree, byte[] key, byte[] before, byte[] after);

    /** Removes an entry that is there. */
    void remove(Tree tree, byte[] key);

    /** Removes an entry, and tells whether it was there. */
    default boolean removeIfPresent(Tree tree, byte[] key) {
        return take(tree, key) != null;
    }

    /** Removes an entry, and returns its value if it was there. */
    default byte @Nullable [] take(Tree tree, byte[] key) {
        byte[] value = get(tree, key);
        if (value != null) {
            remove(tree, key);
        }
        return value;
    }
}
