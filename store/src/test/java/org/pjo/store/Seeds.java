package org.pjo.store;

import java.util.concurrent.ThreadLocalRandom;

/** Seeds for random tests. A failure is repeated with {@code -Dseed=...}. */
public final class Seeds {
    private Seeds() {}

    public static long next(String test) {
        long seed = Long.getLong("seed", ThreadLocalRandom.current().nextLong());
        System.out.println(test + ": -Dseed=" + seed);
        return seed;
    }
}
