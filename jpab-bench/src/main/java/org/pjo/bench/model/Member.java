package org.pjo.bench.model;

/** What the phases ask of a person, whichever way the test maps one. */
public interface Member {
    /** Returns the generated id. */
    int id();

    /** Reads every field but the id, as cheaply as possible, and returns a number that depends on each. */
    long read();

    /** Copies out every field but the id. */
    Profile profile();

    /** Sets the last login and adds one to the login count. */
    void logIn(long now);
}
