package org.pjo.sql.internal.transfer;

import java.util.concurrent.TimeUnit;

/** Spaces the lines that report on long work. */
final class Pace {
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(2);

    private long last = System.nanoTime();

    boolean isDue() {
        long now = System.nanoTime();
        if (now - last < INTERVAL) {
            return false;
        }
        last = now;
        return true;
    }
}
