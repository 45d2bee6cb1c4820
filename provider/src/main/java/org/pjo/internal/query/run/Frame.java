package org.pjo.internal.query.run;

import jakarta.persistence.QueryTimeoutException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.spill.SpillFile;
import org.pjo.internal.query.spill.Workspace;
import org.pjo.store.internal.View;

/** The state of one execution. Operators and evaluators have none of their own, so threads can share them. */
final class Frame implements Workspace {
    private static final int STEPS_PER_CLOCK_READ = 256;
    private static final Object[] NOTHING = {};

    /** The current row of each range: a stored row, an {@code Object[]} of computed values, or null. */
    @Nullable
    Object[] rows = NOTHING;

    /** What is computed only once: converted arguments, hash tables, the results of uncorrelated subqueries. */
    @Nullable
    Object[] memo = NOTHING;

    final @Nullable Object[] arguments;
    final PersistenceContext context;
    final RunOptions options;
    View view;

    /** How many of the first rows are read at most. */
    long wanted = Long.MAX_VALUE;

    /** The entities made so far that need more than their row; null if there is none. */
    @Nullable
    List<Results.Made> made;

    private @Nullable SpillFile file;
    private long started;
    private int steps = STEPS_PER_CLOCK_READ;

    Frame(@Nullable Object[] arguments, PersistenceContext context, RunOptions options, View view, long started) {

        this.arguments = arguments;
        this.context = context;
        this.options = options;
        this.view = view;
        this.started = started;
    }

    /** Returns the moment from which a time-out counts, reading the clock only if there is one. */
    static long now(RunOptions options) {
        return options.timeoutMillis() > 0 ? System.nanoTime() : 0;
    }

    /** Lets the time-out count from now, since a stream's reader may take any time between two rows. */
    void restartClock() {
        started = now(options);
    }

    /** Counts one unit of work. Every loop that can run long calls this. */
    @Override
    public void step() {
        if (--steps == 0) {
            steps = STEPS_PER_CLOCK_READ;
            checkTime();
        }
    }

    @Override
    public SpillFile file() {
        if (file == null) {
            file = new SpillFile();
        }
        return file;
    }

    /** Deletes the temporary file, once no cursor will be read again. */
    void release() {
        SpillFile open = file;
        file = null;
        if (open != null) {
            open.close();
        }
    }

    void checkTime() {
        if (millisLeft() <= 0) {
            throw timedOut();
        }
    }

    long millisLeft() {
        return options.timeoutMillis() > 0
                ? options.timeoutMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started)
                : Long.MAX_VALUE;
    }

    QueryTimeoutException timedOut() {
        return new QueryTimeoutException("The query ran for longer than its time-out of " + options.timeoutMillis()
                + " ms. Raise jakarta.persistence.query.timeout, or give it an index.");
    }

    void reset(int slots, int memos) {
        rows = new Object[slots];
        memo = memos == 0 ? NOTHING : new Object[memos];
    }

    /** Leaves some ranges without a row. */
    void clear(int[] slots) {
        for (int slot : slots) {
            rows[slot] = null;
        }
    }

    @Nullable
    Object[] snapshot() {
        return rows.clone();
    }

    void restore(@Nullable Object[] snapshot) {
        System.arraycopy(snapshot, 0, rows, 0, rows.length);
    }
}
