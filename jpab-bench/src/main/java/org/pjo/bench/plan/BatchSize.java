package org.pjo.bench.plan;

import java.util.Locale;

/** Each test runs with a small and with a large batch. */
public enum BatchSize {
    SMALL,
    LARGE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
