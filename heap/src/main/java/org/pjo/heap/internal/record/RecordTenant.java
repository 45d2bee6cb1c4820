package org.pjo.heap.internal.record;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.internal.collector.Job;
import org.pjo.heap.internal.collector.Need;
import org.pjo.heap.internal.collector.Tenant;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.Layout;

/** The space of records as the collector sees it: when it needs a cycle, and the jobs of one. */
public final class RecordTenant implements Tenant {
    /** Writes to existing objects, as a share of all objects, after which it is worth looking for hot ones. */
    private static final int OBJECTS_PER_REWRITE = 4;

    private final RecordSpace space;
    private final Mover mover;
    private final long leastGrowth;

    /** The room taken after the last search for garbage, or -1 before the first write. */
    private long bytesAfterTrace = -1;

    private long rewritesAtCycle;

    /** Whether most of the growth before the last search was garbage, as opposed to a heap being filled. */
    private boolean churning;

    private volatile Need need = Need.NONE;
    private volatile long released;

    public RecordTenant(Writer heap, RecordSpace space) {
        this.space = space;
        this.mover = new Mover(heap, space);
        this.leastGrowth = 1L << heap.segmentShift();
    }

    @Override
    public int pageShape() {
        return Layout.RECORDS_SHAPE;
    }

    @Override
    public List<Job> tracing() {
        space.begin();
        rewritesAtCycle = space.rewrites();
        Trace unfinished = space.trace();
        List<Job> jobs = new ArrayList<>();
        if (unfinished != null && !unfinished.isMarking()) {
            // Its garbage may refer to what it has freed, and must go before anything can be marked again.
            jobs.add(unfinished.sweep());
        }
        if (space.drops() > 0) {
            Search search = new Search();
            jobs.addAll(List.of(search.new Mark(), search.new Sweep(), search.new End()));
        }
        return jobs;
    }

    @Override
    public int pack(long page, int from, CollectorSettings settings) {
        space.begin();
        return mover.pack(page, from, settings.separatesHotObjects());
    }

    @Override
    public int vacate(long page, int from, CollectorSettings settings) {
        space.begin();
        return mover.vacate(page, from, settings.separatesHotObjects());
    }

    /** Writes the space's fields, and works out its need. */
    @Override
    public void settle() {
        space.settle();
        released = space.pages().released();
        bytesAfterTrace = bytesAfterTrace < 0 ? space.bytes() : bytesAfterTrace;
        long growth = space.bytes() - bytesAfterTrace;
        long allowed = Math.max(leastGrowth, bytesAfterTrace / 7);
        Need now = Need.NONE;
        if (space.drops() > 0 && growth > allowed) {
            boolean replacing = churning || space.drops() > space.objects() / 16;
            now = (replacing && growth > 2 * allowed) ? Need.BEHIND : Need.NOW;
        } else if (space.drops() > 0) {
            now = Need.SOMETIME;
        } else if (isWorthSorting()) {
            now = Need.SORTING;
        }
        if (need != now) {
            need = now;
        }
    }

    @Override
    public double fill(PageSource source, long page) {
        return 1
                - (RecordPages.end(source, page) - RecordPages.FIRST - RecordPages.live(source, page))
                        / (double) RecordPages.CAPACITY;
    }

    @Override
    public long bytesReleased() {
        return released;
    }

    @Override
    public Need need() {
        return need;
    }

    @Override
    public long objectsFreed() {
        return space.objectsFreed();
    }

    private boolean isWorthSorting() {
        return (space.rewrites() - rewritesAtCycle) * OBJECTS_PER_REWRITE > space.objects()
                && space.heat().hasHotObjects(space.objects());
    }

    /** The three jobs of one search for garbage. */
    private final class Search {
        private @Nullable Trace trace;
        private @Nullable Job sweep;
        private long drops;
        private long bytesAtStart;
        private long freedBytes;

        private final class Mark implements Job {
            @Override
            public String name() {
                return "mark";
            }

            @Override
            public boolean step() {
                space.begin();
                if (trace == null) {
                    trace = space.startTrace();
                    sweep = trace.sweep();
                    drops = space.drops();
                    bytesAtStart = space.bytes();
                }
                return trace.mark();
            }

            @Override
            public double progress() {
                return requireNonNull(trace).markingProgress();
            }
        }

        private final class Sweep implements Job {
            @Override
            public String name() {
                return "sweep";
            }

            @Override
            public boolean step() {
                space.begin();
                long before = space.bytes();
                boolean more = requireNonNull(sweep).step();
                freedBytes += before - space.bytes();
                return more;
            }

            @Override
            public double progress() {
                return requireNonNull(sweep).progress();
            }
        }

        /** A job of its own, so that the marks outlive the commit of the last step of the sweep. */
        private final class End implements Job {
            @Override
            public String name() {
                return "sweep";
            }

            @Override
            public boolean step() {
                space.begin();
                space.endTrace(drops);
                churning = 2 * freedBytes > bytesAtStart - bytesAfterTrace;
                bytesAfterTrace = churning ? bytesAtStart - freedBytes : space.bytes();
                return false;
            }

            @Override
            public double progress() {
                return 1;
            }
        }
    }
}
