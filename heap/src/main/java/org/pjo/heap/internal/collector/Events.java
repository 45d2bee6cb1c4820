package org.pjo.heap.internal.collector;

/** Tells Flight Recorder of one cycle and its pauses, if this runtime has that module. */
class Events {
    private static final boolean AVAILABLE =
            ModuleLayer.boot().findModule("jdk.jfr").isPresent();

    /** Starts a cycle's events. */
    static Events start(String heap, Cause cause) {
        return AVAILABLE ? FlightEvents.begin(heap, cause) : new Events();
    }

    void beforePause() {}

    void pauseBegins() {}

    void pauseEnds() {}

    void afterPause(String job) {}

    void cycleEnds(boolean behind, long objectsFreed, long bytesReturned, long bytesInUse) {}
}
