package org.pjo.heap.internal.collector;

import java.util.Locale;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** The events themselves. Only their clocks are read under the heap's lock. */
final class FlightEvents extends Events {
    private final CycleEvent cycle = new CycleEvent();
    private PauseEvent pause = new PauseEvent();

    @Name("org.pjo.CollectorCycle")
    @Label("Collector Cycle")
    @Category("PJO")
    @StackTrace(false)
    static final class CycleEvent extends Event {
        String heap = "";
        String cause = "";
        boolean behind;
        long objectsFreed;

        @DataAmount
        long bytesReturned;

        @DataAmount
        long bytesInUse;
    }

    @Name("org.pjo.CollectorPause")
    @Label("Collector Pause")
    @Category("PJO")
    @StackTrace(false)
    static final class PauseEvent extends Event {
        String heap = "";
        String phase = "";
    }

    /** Loading an event class is slow, so that waits until the recorder has been started. */
    static Events begin(String heap, Cause cause) {
        if (!FlightRecorder.isInitialized()) {
            return new Events();
        }
        FlightEvents events = new FlightEvents();
        events.cycle.heap = heap;
        events.cycle.cause = cause.name().toLowerCase(Locale.ROOT);
        events.cycle.begin();
        return events;
    }

    @Override
    void beforePause() {
        pause = new PauseEvent();
    }

    @Override
    void pauseBegins() {
        pause.begin();
    }

    @Override
    void pauseEnds() {
        pause.end();
    }

    @Override
    void afterPause(String job) {
        pause.heap = cycle.heap;
        pause.phase = job;
        pause.commit();
    }

    @Override
    void cycleEnds(boolean behind, long objectsFreed, long bytesReturned, long bytesInUse) {
        cycle.behind = behind;
        cycle.objectsFreed = objectsFreed;
        cycle.bytesReturned = bytesReturned;
        cycle.bytesInUse = bytesInUse;
        cycle.commit();
    }
}
