package org.pjo.heap;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * How the collector shares a heap with the application.
 *
 * @param quantum how long it may keep writers waiting at a time
 * @param applicationShare the percentage of every 10 ms that it leaves to them
 * @param separatesHotObjects whether it moves often-written objects to pages of their own
 */
public record CollectorSettings(Duration quantum, int applicationShare, boolean separatesHotObjects) {
    /** The time within which the application gets its share. */
    public static final Duration WINDOW = Duration.ofMillis(10);

    /** Quanta of 500 µs, 70% for the application, and hot objects apart. */
    public static final CollectorSettings DEFAULT = new CollectorSettings(Duration.ofNanos(500_000), 70, true);

    /**
     * Checks the settings.
     *
     * @param quantum how long it may keep writers waiting at a time
     * @param applicationShare the percentage of every 10 ms that it leaves to them
     * @param separatesHotObjects whether it moves often-written objects to pages of their own
     * @throws IllegalArgumentException unless the share is 0 to 99, and a quantum fits the rest of the {@link #WINDOW}
     */
    public CollectorSettings {
        if (applicationShare < 0 || applicationShare > 99) {
            throw new IllegalArgumentException(
                    "The application's share is " + applicationShare + "%. Set it to 0 to 99.");
        }
        Duration left = WINDOW.multipliedBy(100L - applicationShare).dividedBy(100);
        if (quantum.isNegative() || quantum.isZero() || quantum.compareTo(left) >= 0) {
            throw new IllegalArgumentException("With " + applicationShare
                    + "% for the application, the collector's quantum must be above 0 and below "
                    + TimeUnit.MICROSECONDS.convert(left) + " µs, and it is " + TimeUnit.MICROSECONDS.convert(quantum)
                    + " µs. Change one of the two.");
        }
    }
}
