package org.pjo.bench.plan;

import java.util.Optional;

/** One sample of a named quantity, which a job's JVM prints as one line. */
public record Figure(String name, double value) {
    private static final String PREFIX = "jpab-figure";

    /** Hands a sample to the command that started this JVM. */
    public static void print(Object name, double value) {
        System.out.println(PREFIX + "\t" + name + "\t" + value);
    }

    /** Reads a line of a JVM's output, which is empty if the line is something else. */
    public static Optional<Figure> fromLine(String line) {
        return Optional.of(line.split("\t", -1))
                .filter(words -> words[0].equals(PREFIX))
                .map(words -> new Figure(words[1], Double.parseDouble(words[2])));
    }
}
