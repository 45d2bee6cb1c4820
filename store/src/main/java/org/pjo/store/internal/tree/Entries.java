package org.pjo.store.internal.tree;

/** A cursor over the entries of a range. It starts before the first. */
public interface Entries {
    /** A test of values where they lie. */
    interface Filter {
        /** Tests the bytes of a value that follow its first {@code skipped} fields. */
        boolean mayMatch(byte[] bytes, int from, int to, int skipped);
    }

    boolean next();

    /**
     * Moves on like {@link #next()}, skipping entries that fail a filter where that is cheap.
     *
     * @param keyFields how many fields the key makes up of a value that starts with it, or -1 if that is not known
     */
    default boolean next(Filter filter, int keyFields) {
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
