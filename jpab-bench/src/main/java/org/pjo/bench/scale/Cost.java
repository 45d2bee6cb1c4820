package org.pjo.bench.scale;

/** What is compared between two sizes of a database. */
public enum Cost {
    PERSIST_ALL("Persist all, for each entity", " µs"),
    DISK("Disk, for each entity", " bytes"),
    SCAN("Aggregate and sort all, for each entity", " µs"),
    UPDATE_ALL("Update all, for each entity", " µs"),
    OPEN_FIRST("Open the factory, in a new JVM", " ms"),
    OPEN("Open the factory again", " ms"),
    FIND_FIRST("Find at random, just after opening", " µs"),
    FIND("Find at random", " µs"),
    QUERY("Query 100 by an index", " µs"),
    PERSIST("Persist one and commit", " µs");

    private final String description;
    private final String unit;

    Cost(String description, String unit) {
        this.description = description;
        this.unit = unit;
    }

    /** Returns a few words for the report. */
    public String description() {
        return description;
    }

    /** Returns what follows the number in the report. */
    public String unit() {
        return unit;
    }
}
