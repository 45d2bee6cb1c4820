package org.pjo.bench.plan;

import java.util.List;

/** What one JVM of any workload is started with. */
public interface Job {
    /** A size for H2's page cache that holds JPAB's data. */
    int USUAL_CACHE_KIBIBYTES = 192 << 10;

    /** Returns a name that is fit for a file. */
    String name();

    Contender contender();

    /** Returns the names of the unit's classes. */
    List<String> managedClasses();

    /** Returns the names of the resources that may tune a peer, of which later ones win. */
    default List<String> tunings() {
        return List.of(contender().product().toString());
    }

    /** Returns a size for H2's page cache, in KiB, that holds the data. */
    default int cacheKibibytes() {
        return USUAL_CACHE_KIBIBYTES;
    }

    /** Returns the name of the main class, which takes the database's directory and then {@link #toArguments}. */
    String mainClass();

    List<String> toArguments();
}
