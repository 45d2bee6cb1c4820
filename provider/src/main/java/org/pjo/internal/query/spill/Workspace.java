package org.pjo.internal.query.spill;

/** What an execution gives the collections that may outgrow the Java heap. */
public interface Workspace {
    /** Returns the execution's temporary file, which is made when first asked for. */
    SpillFile file();

    /** Counts one unit of work, and throws if the execution's time is up. */
    void step();
}
