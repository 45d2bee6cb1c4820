package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.SortedEntries;

/** Puts the ranges back at rows that were read before. */
final class Replay implements Cursor {
    private final Frame frame;
    private final Iterator<?> snapshots;

    Replay(Frame frame, Iterable<?> snapshots) {
        this.frame = frame;
        this.snapshots = snapshots.iterator();
    }

    /** Replays entries in their order, each of which ends in a snapshot. */
    static Cursor sorted(Frame frame, SortedEntries entries) {
        Iterator<@Nullable Object[]> sorted = entries.sorted();
        return () -> {
            if (!sorted.hasNext()) {
                return false;
            }
            @Nullable Object[] entry = sorted.next();
            frame.restore((Object[]) Objects.requireNonNull(entry[entry.length - 1]));
            return true;
        };
    }

    /** Reads at most some rows of a cursor. */
    static List<@Nullable Object[]> record(Cursor rows, Frame frame, int most) {
        List<@Nullable Object[]> snapshots = new ArrayList<>();
        while (snapshots.size() < most && rows.next()) {
            snapshots.add(frame.snapshot());
        }
        return snapshots;
    }

    @Override
    public boolean next() {
        if (!snapshots.hasNext()) {
            return false;
        }
        frame.restore((Object[]) Objects.requireNonNull(snapshots.next()));
        return true;
    }
}
