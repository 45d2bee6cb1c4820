package org.pjo.bench.plan;

import java.util.Locale;

/** The five phases, in the order in which they run. */
public enum Phase {
    PERSIST,
    RETRIEVE,
    QUERY,
    UPDATE,
    REMOVE;

    /** Returns what the phase's score counts. */
    public String unit() {
        return this == QUERY ? "queries" : "entities";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
