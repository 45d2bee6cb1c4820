package org.pjo.heap.internal.replica;

import org.pjo.heap.internal.record.RecordSpace;

/** Lets go of the Java objects whose replicas the collector has freed, a few with each write. The caller holds the heap's lock. */
final class Pruner {
    private static final int ENTRIES_PER_WRITE = 16;

    private final Identities identities;
    private final RecordSpace space;
    private long freedAtLap;

    /** The next entry of the lap that is under way, or -1. */
    private int next = -1;

    Pruner(Identities identities, RecordSpace space) {
        this.identities = identities;
        this.space = space;
    }

    /** Does work in proportion to that of a write that looked at some objects. */
    void after(long objects) {
        if (next < 0 && space.objectsFreed() - freedAtLap > identities.size() / 8) {
            freedAtLap = space.objectsFreed();
            next = 0;
        }
        for (long left = ENTRIES_PER_WRITE + 4 * objects; next >= 0 && left > 0; left--) {
            if (next >= identities.size()) {
                next = -1;
                identities.tidy();
            } else {
                if (identities.id(next) != 0 && !space.isAlive(identities.id(next))) {
                    identities.remove(next);
                }
                next++;
            }
        }
    }
}
