package org.pjo.heap.internal.collector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.page.Writer;

/**
 * One collection: trace, pack, evacuate. Each quantum is a transaction of the heap that takes it from one sound state to
 * another, so recovery needs to know nothing of the collector, and a crash only costs the marks.
 */
final class Cycle {
    /** How long after another's commit the application counts as being at work. */
    private static final long AT_WORK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long PUBLISH_WAIT_NANOS = 200_000;
    private static final int MORE_PASSES = 2;

    private final Heap heap;
    private final Map<Integer, Tenant> tenants;
    private final CollectorSettings settings;
    private final Cause cause;
    private final Tally tally;
    private final Pacer pacer;
    private final Events events;
    private long ownVersion;
    private long lastRival = System.nanoTime();
    private long workNanos;
    private volatile boolean behind;

    Cycle(Heap heap, Map<Integer, Tenant> tenants, CollectorSettings settings, Cause cause, Tally tally) {
        this.heap = heap;
        this.tenants = tenants;
        this.settings = settings;
        this.cause = cause;
        this.tally = tally;
        this.pacer = new Pacer(settings);
        this.events = Events.start(heap.location(), cause);
    }

    /** Runs to the end, unless the listener, which is called between quanta, throws. */
    void run(DoubleConsumer progress) {
        long freedBefore = objectsFreed();
        long inUse = heap.bytesInUse();
        List<Job> jobs = new ArrayList<>();
        Writer writer = heap.lock();
        try {
            tenants.values().forEach(tenant -> jobs.addAll(tenant.tracing()));
        } finally {
            heap.unlock();
        }
        jobs.add(new Packing(writer, tenants, settings));
        double parts = jobs.size() + 1.0;
        for (int i = 0; i < jobs.size(); i++) {
            int before = i;
            finish(jobs.get(i), done -> progress.accept((before + done) / parts));
        }
        long returned = 0;
        if (cause.shrinks) {
            // Branches can be packed only after their leaves, and the leaves at their ends only after that.
            for (int pass = 0; pass < MORE_PASSES && inUse - heap.bytesInUse() > inUse / 50; pass++) {
                inUse = heap.bytesInUse();
                finish(new Packing(writer, tenants, settings), done -> progress.accept(jobs.size() / parts));
            }
            long spare = (heap.bytesInSegments() - heap.bytesInUse()) >> writer.segmentShift();
            Evacuation evacuation = new Evacuation(writer, tenants, settings, spare);
            finish(evacuation, done -> progress.accept((jobs.size() + done) / parts));
            returned = evacuation.bytesGivenUp();
            heap.shrink();
        }
        long freed = objectsFreed() - freedBefore;
        tally.cycle(behind, freed, returned);
        events.cycleEnds(behind, freed, returned, heap.bytesInUse());
        progress.accept(1);
    }

    /** Returns how long it has held the heap. */
    long workNanos() {
        return workNanos;
    }

    boolean fellBehind() {
        return behind;
    }

    private void finish(Job job, DoubleConsumer progress) {
        while (quantum(job)) {
            progress.accept(Math.min(1, job.progress()));
        }
    }

    private boolean quantum(Job job) {
        boolean more;
        long before;
        long version;
        long start;
        long pause;
        events.beforePause();
        Writer writer = heap.lock();
        try {
            events.pauseBegins();
            start = System.nanoTime();
            before = writer.nextVersion() - 1;
            do {
                more = job.step();
            } while (more && (System.nanoTime() - start < pacer.workNanos()));
            tenants.values().forEach(Tenant::settle);
            version = heap.commit();
            pause = System.nanoTime() - start;
            events.pauseEnds();
        } finally {
            heap.unlock();
        }
        events.afterPause(job.name());
        tally.pause(pause);
        workNanos += pause;
        lastRival = before != ownVersion ? start : lastRival;
        ownVersion = version;
        behind |= Trigger.need(tenants) == Need.BEHIND;
        if (!behind && (cause != Cause.REQUESTED || start - lastRival < AT_WORK_NANOS)) {
            pacer.rest(pause);
        }
        publish(before, version);
        return more;
    }

    /** Publishing a version shows all before it, so one that still waits for its flush must not be passed. */
    private void publish(long before, long version) {
        if (version != before) {
            if (!heap.isPublished(before)) {
                LockSupport.parkNanos(PUBLISH_WAIT_NANOS);
            }
            heap.publish(version, heap.isPublished(before) ? Durability.PROCESS : Durability.SYNC);
        }
    }

    private long objectsFreed() {
        return tenants.values().stream().mapToLong(Tenant::objectsFreed).sum();
    }
}
