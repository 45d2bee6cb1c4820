package org.pjo.heap.internal.collector;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.PageAllocator;

/** Decides when a cycle is worth its work. Only the collector's thread uses it. */
final class Trigger {
    /** How much larger than it need be a heap may get while it is written to, and while it is not. */
    private static final double BUSY_SLACK = 1.4;

    private static final double IDLE_SLACK = 1.25;

    /** By how much the slack of a heap that is being emptied rises from one look to the next. */
    private static final double EMPTYING = 1.25;

    /** A cycle that can wait comes no sooner after another such than this many times that one's work. */
    private static final int PATIENCE = 20;

    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(900);

    private final Heap heap;
    private final Map<Integer, Tenant> tenants;
    private long notBefore = System.nanoTime() + QUIET_NANOS;
    private long commits;
    private long lastCommitSeen = System.nanoTime();

    /** What the tenants had released at the last sample, or -1 before the first. */
    private long released = -1;

    private double slack = 1;

    /** The size of the segments at the last look. */
    private long bytes;

    Trigger(Heap heap, Map<Integer, Tenant> tenants) {
        this.heap = heap;
        this.tenants = tenants;
        this.bytes = heap.bytesInSegments();
    }

    /** Returns the reason for a cycle, or null if there is none. */
    @Nullable
    Cause look(CollectorSettings settings) {
        long now = System.nanoTime();
        if (heap.activity().commits() != commits) {
            commits = heap.activity().commits();
            lastCommitSeen = now;
        }
        Need need = need(tenants);
        if (need.compareTo(Need.NOW) >= 0) {
            return Cause.GARBAGE;
        }

        boolean idle = now - lastCommitSeen >= QUIET_NANOS;
        double before = slack;
        long size = bytes;
        bytes = heap.bytesInSegments();
        sampleIfChanged();
        // While a heap is being emptied its files do not grow, and a cycle would pack what is about to go.
        boolean emptying = !idle && bytes <= size && slack > EMPTYING * before;
        if (slack > (idle ? IDLE_SLACK : BUSY_SLACK) && !emptying) {
            return Cause.SLACK;
        }
        boolean wanted = need == Need.SOMETIME || (need == Need.SORTING && settings.separatesHotObjects());
        return wanted && now - notBefore >= 0 ? Cause.UPKEEP : null;
    }

    /** Hears of a cycle's end, and of how long it held the heap. */
    void ended(Cause cause, long workNanos) {
        notBefore = System.nanoTime() + Math.max(QUIET_NANOS, cause == Cause.UPKEEP ? PATIENCE * workNanos : 0);
        if (cause == Cause.SLACK) {
            // What slack is left, it could not take out.
            slack = 1;
        }
    }

    static Need need(Map<Integer, Tenant> tenants) {
        Need most = Need.NONE;
        for (Tenant tenant : tenants.values()) {
            Need need = tenant.need();
            most = need.compareTo(most) > 0 ? need : most;
        }
        return most;
    }

    private void sampleIfChanged() {
        long now = releasedSoFar();
        if (released < 0 || Math.abs(now - released) > heap.bytesInSegments() / 32) {
            released = now;
            try (Snapshot state = heap.snapshot()) {
                double needed = Slack.segmentsNeeded(state, tenants);
                long segments = PageAllocator.segmentCount(state);
                slack = segments > Math.ceil(needed) ? segments / needed : 1;
            }
        }
    }

    private long releasedSoFar() {
        return tenants.values().stream().mapToLong(Tenant::bytesReleased).sum();
    }
}
