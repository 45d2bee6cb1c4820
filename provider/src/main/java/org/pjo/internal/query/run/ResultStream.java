package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.Memory;
import org.pjo.store.internal.View;

/**
 * A query's results as they are asked for. Rows are read some way ahead, so that most streams need their view no longer
 * than a list does, even if nobody closes them. Each entity is made only when it is reached, so that clearing the
 * persistence context on the way detaches none that is still to come.
 */
final class ResultStream extends Spliterators.AbstractSpliterator<@Nullable Object> {
    private static final int READ_AHEAD = 4096;

    private final Cursor rows;
    private final Frame frame;
    private final Results results;
    private final View view;
    private Cursor ahead = Cursor.EMPTY;
    private boolean exhausted;
    private boolean viewOpen = true;

    private ResultStream(Cursor rows, Frame frame, Results results) {
        super(Long.MAX_VALUE, ORDERED);
        this.rows = rows;
        this.frame = frame;
        this.results = results;
        this.view = frame.view;
    }

    /** Takes over the frame's view. */
    static Stream<@Nullable Object> of(Cursor rows, Frame frame, Results results) {
        ResultStream source = new ResultStream(rows, frame, results);
        source.readAhead();
        return StreamSupport.stream(source, false).onClose(source::close);
    }

    /** Gives rows that need no view, and takes over the frame's temporary file. */
    static Stream<@Nullable Object> replaying(Cursor rows, Frame frame, Results results) {
        ResultStream source = new ResultStream(rows, frame, results);
        source.viewOpen = false;
        return StreamSupport.stream(source, false).onClose(source::close);
    }

    private void readAhead() {
        frame.view = view;
        frame.restartClock();
        List<@Nullable Object[]> snapshots = new ArrayList<>();
        for (long bytes = 0; !exhausted && snapshots.size() < READ_AHEAD && bytes <= Memory.SHARE; ) {
            exhausted = !rows.next();
            if (!exhausted) {
                snapshots.add(frame.snapshot());
                bytes += Memory.sizeOf(frame.rows);
            }
        }
        ahead = new Replay(frame, snapshots);
        if (exhausted) {
            closeView();
        }
    }

    @Override
    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
        Object result;
        try {
            while (!ahead.next()) {
                if (exhausted) {
                    close();
                    return false;
                }
                readAhead();
            }
            try (View now = frame.context.view()) {
                frame.view = now;
                frame.restartClock();
                result = results.read(new Cursor.Once(), frame, 1).get(0);
            }
            Results.lock(frame);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        action.accept(result);
        return true;
    }

    /** A persistence context belongs to one thread, so even a parallel stream reads in one piece. */
    @Override
    public @Nullable Spliterator<@Nullable Object> trySplit() {
        return null;
    }

    private void close() {
        exhausted = true;
        ahead = Cursor.EMPTY;
        closeView();
    }

    private void closeView() {
        if (viewOpen) {
            viewOpen = false;
            view.close();
        }
        frame.release();
    }
}
