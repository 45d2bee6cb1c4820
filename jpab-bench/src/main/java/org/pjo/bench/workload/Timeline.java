package org.pjo.bench.workload;

import java.util.ArrayList;
import java.util.List;

/** How much one client had finished at which time. A lap is cut into slices from these afterwards, so no client waits. */
final class Timeline {
    private static final long RESOLUTION_NANOS = 1_000_000;

    private record Mark(long time, long count) {}

    private final List<Mark> marks = new ArrayList<>();
    private long marked;
    private long time;
    private long count;

    Timeline(long start) {
        marks.add(new Mark(start, 0));
        marked = start;
        time = start;
    }

    /** Counts the work that was finished at this time. */
    void add(long work, long now) {
        count += work;
        time = now;
        if (now - marked >= RESOLUTION_NANOS) {
            marks.add(new Mark(now, count));
            marked = now;
        }
    }

    long count() {
        return count;
    }

    /** Returns the work finished by a time, as if it had been done evenly between two marks. */
    double countAt(long when) {
        if (when - time >= 0) {
            return (double) count;
        }
        Mark before = marks.get(0);
        Mark after = new Mark(time, count);
        for (Mark mark : marks) {
            if (mark.time - when > 0) {
                after = mark;
                break;
            }
            before = mark;
        }
        return before.count + (after.count - before.count) * (double) (when - before.time) / (after.time - before.time);
    }
}
