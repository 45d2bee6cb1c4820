package org.pjo.heap.internal.collector;

import java.util.concurrent.locks.LockSupport;
import org.pjo.heap.CollectorSettings;

/** Spaces the quanta, so that the application has its share of every window wherever that window starts. */
final class Pacer {
    private final long quantum;
    private final double restPerWork;

    Pacer(CollectorSettings settings) {
        quantum = settings.quantum().toNanos();
        double window = (double) CollectorSettings.WINDOW.toNanos();
        // A window can start and end with a quantum, and so hold one more than its length would suggest.
        double duty = (window * (100 - settings.applicationShare()) / 100 - quantum) / (window - quantum);
        restPerWork = (1 - duty) / duty;
    }

    /** Returns how long a quantum may start new steps, which leaves time for the last one and the commit. */
    long workNanos() {
        return quantum * 3 / 4;
    }

    /** Sleeps for as long as a pause has earned. A freak pause earns no more than a window. */
    void rest(long pauseNanos) {
        long earned = (long) (pauseNanos * restPerWork);
        long until = System.nanoTime()
                + Math.min(earned, Math.max(CollectorSettings.WINDOW.toNanos(), (long) (quantum * restPerWork)));
        for (long left = until - System.nanoTime();
                left > 0 && !Thread.currentThread().isInterrupted();
                left = until - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }
}
