package org.pjo.bench.workload;

import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.pjo.bench.plan.Phase;

/** Marks the timed part of a phase in a flight recording. */
@Name(MeasuredLap.NAME)
@Label("Measured lap")
public final class MeasuredLap extends Event {
    /** The event's name. */
    public static final String NAME = "org.pjo.bench.MeasuredLap";

    /** What the names of the threads that do a lap's work start with. */
    public static final String THREAD = "client-";

    final String phase;
    long count;

    MeasuredLap(Phase phase) {
        this.phase = phase.name();
    }
}
