package org.pjo.bench.chinook;

import java.util.Optional;

/**
 * What one query gave in one lap of a JVM, which prints it as one line.
 *
 * @param answer a hash of the results of its first runs
 */
public record Timing(Question question, long answer, long runs, long nanos) {
    private static final String PREFIX = "chinook-timing";

    /** Returns the mean time of a run. */
    public double micros() {
        return nanos / 1e3 / runs;
    }

    String toLine() {
        return String.join(" ", PREFIX, question.name(), answer + " " + runs + " " + nanos);
    }

    /** Reads a line of a JVM's output, which is empty if the line is something else. */
    public static Optional<Timing> fromLine(String line) {
        return Optional.of(line.split(" ", -1))
                .filter(words -> words[0].equals(PREFIX))
                .map(words -> new Timing(
                        Question.valueOf(words[1]),
                        Long.parseLong(words[2]),
                        Long.parseLong(words[3]),
                        Long.parseLong(words[4])));
    }
}
