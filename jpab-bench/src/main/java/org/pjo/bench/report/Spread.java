package org.pjo.bench.report;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The median of some samples, with the least and the greatest. */
public record Spread(double median, double least, double greatest) {

    /** Returns the spread of the samples, unless there are none. */
    public static Optional<Spread> of(DoubleStream samples) {
        double[] sorted = samples.sorted().toArray();
        if (sorted.length == 0) {
            return Optional.empty();
        }
        double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        return Optional.of(new Spread(median, sorted[0], sorted[sorted.length - 1]));
    }

    /** Returns this as a multiple of a number above zero. */
    public Spread over(double divisor) {
        return new Spread(median / divisor, least / divisor, greatest / divisor);
    }

    /** Writes the median with a unit, and in brackets the least and the greatest where they differ. */
    public String format(String unit) {
        String pattern = median >= 100 ? "%,.0f" : median >= 10 ? "%.1f" : "%.2f";
        String range = least == greatest
                ? ""
                : String.format(Locale.ROOT, " (" + pattern + "–" + pattern + ")", least, greatest);
        return String.format(Locale.ROOT, pattern, median) + unit + range;
    }
}
