package org.pjo.heap;

/** What a returned commit survives. */
public enum Durability {
    /** Every returned commit survives a killed process and a power loss. */
    SYNC,

    /**
     * Every returned commit survives a killed process. After a power loss the heap holds a whole earlier state, at most
     * about a second old.
     */
    PROCESS
}
