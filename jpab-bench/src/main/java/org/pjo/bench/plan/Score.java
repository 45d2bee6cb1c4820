package org.pjo.bench.plan;

import java.util.Optional;

/**
 * The checked result of one phase, which a trial's JVM prints as one line.
 *
 * @param count the entities, or for Query the queries, that were finished while the clock ran
 * @param diskBytes the size of the database's files after Persist; zero for the other phases
 * @param slowest the rate in the slowest fifth of the time
 * @param fastest the rate in the fastest fifth
 */
public record Score(Phase phase, long count, long nanos, long diskBytes, double slowest, double fastest) {
    private static final String PREFIX = "jpab-score ";

    /** Returns the count per second. */
    public double rate() {
        return count * 1e9 / nanos;
    }

    /** Returns the line that {@link #fromLine} reads. */
    public String toLine() {
        return PREFIX + phase.name() + " " + count + " " + nanos + " " + diskBytes + " " + slowest + " " + fastest;
    }

    /** Reads a line of a trial's output, which is empty if the line is something else, such as a provider's log. */
    public static Optional<Score> fromLine(String line) {
        if (!line.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String[] words = line.split(" ", -1);
        return Optional.of(new Score(
                Phase.valueOf(words[1]),
                Long.parseLong(words[2]),
                Long.parseLong(words[3]),
                Long.parseLong(words[4]),
                Double.parseDouble(words[5]),
                Double.parseDouble(words[6])));
    }
}
