package org.pjo.bench.plan;

import java.util.Locale;

/** What a returned commit survives. */
public enum Durability {
    /** H2's default: commits are written in the background. */
    DELAYED,
    /** The end of the process. */
    PROCESS,
    /** A loss of power. */
    SYNC,
    /** Nothing: PJO's volatile heap. */
    VOLATILE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
