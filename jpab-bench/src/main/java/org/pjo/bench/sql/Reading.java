package org.pjo.bench.sql;

import java.util.Optional;

/**
 * What one query gave in one JVM, which prints it as one line.
 *
 * @param answer a hash of the results of its first runs
 */
public record Reading(Lookup lookup, long answer, double perSecond) {
    private static final String PREFIX = "sql-reading";

    String toLine() {
        return PREFIX + " " + lookup.name() + " " + answer + " " + perSecond;
    }

    /** Reads a line of a JVM's output, which is empty if the line is something else. */
    public static Optional<Reading> fromLine(String line) {
        return Optional.of(line.split(" ", -1))
                .filter(words -> words[0].equals(PREFIX))
                .map(words ->
                        new Reading(Lookup.valueOf(words[1]), Long.parseLong(words[2]), Double.parseDouble(words[3])));
    }
}
