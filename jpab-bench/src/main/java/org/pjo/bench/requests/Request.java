package org.pjo.bench.requests;

import java.util.Locale;

/** The kinds of request. */
public enum Request {
    /** Finds a parent by its id and reads it. */
    FIND,
    /** Finds a parent and reads it and its children. */
    LOAD,
    /** Loads a parent, and changes it and two children in a transaction. */
    CHANGE,
    /** Persists a parent with its children in a transaction. */
    CREATE,
    /** Of ten requests, four find, four load, one changes and one creates. Several threads serve them. */
    MIXED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
