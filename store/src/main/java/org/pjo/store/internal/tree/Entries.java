package org.pjo.store.internal.tree;

/** A cursor over the entries of a range. It starts before the first. */
public interface Entries {
    /** A test of values where they lie. */
    interface Filter {
        boolean mayMatch(byte[] bytes, int from, int to);
    }

    boolean next();

    /** Moves on like {@link #next()}, skipping entries that fail a filter where that is cheap. */
    default boolean next(Filter filter) {
        return next();
    }

    /** Tells whether two or more entries are left, and moves past them. */
    default boolean hasSeveral() {
        boolean first = next();
        return first && next();
    }

    byte[] key();

    byte[] value();
}
