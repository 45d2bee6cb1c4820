package org.pjo.internal.query.run;

/** Moves some ranges of a frame from row to row. */
@FunctionalInterface
interface Cursor {
    Cursor EMPTY = () -> false;

    /** Moves to the next row and tells whether there was one. After the end it is not called again. */
    boolean next();

    /** Moves like {@link #next}, but need not leave the ranges at the row. */
    default boolean skip() {
        return next();
    }

    /** Gives the one row that the ranges are at already. */
    final class Once implements Cursor {
        private boolean done;

        @Override
        public boolean next() {
            boolean first = !done;
            done = true;
            return first;
        }
    }
}
