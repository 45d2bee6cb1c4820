package org.pjo.bench.commit;

import java.util.Optional;

/** Operations per second of the bare disk, of one committer and of several, measured one after the other. */
public record Lap(double bare, double alone, double together) {
    private static final String PREFIX = "LAP ";

    /** Reads what {@link #toLine} wrote, and passes over other output. */
    public static Optional<Lap> fromLine(String line) {
        if (!line.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String[] parts = line.split(" ", -1);
        return Optional.of(
                new Lap(Double.parseDouble(parts[1]), Double.parseDouble(parts[2]), Double.parseDouble(parts[3])));
    }

    String toLine() {
        return PREFIX + bare + " " + alone + " " + together;
    }
}
