package org.pjo.bench.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;

/** The arithmetic of the report. Where a trial was repeated, its median counts. */
public record Results(List<Measurement> measurements) {

    /**
     * A contender's ratios to the fastest peer over the cells of every phase but Query.
     *
     * @param cells how many cells have a ratio
     * @param missing how many more a peer finished and this contender did not
     */
    public record Summary(double geometricMean, double minimum, Cell weakest, int cells, int missing) {}

    /** Returns the contenders that have a measurement, peers first. */
    public List<Contender> contenders() {
        return Contender.all().stream()
                .filter(contender ->
                        measurements.stream().anyMatch(m -> m.contender().equals(contender)))
                .toList();
    }

    /** Returns the cells that have a measurement, in order. */
    public List<Cell> cells() {
        return measurements.stream()
                .map(Measurement::cell)
                .distinct()
                .sorted(Cell.ORDER)
                .toList();
    }

    /** Returns the entities or queries per second. */
    public OptionalDouble rate(Contender contender, Cell cell) {
        return median(contender, cell, m -> m.score().rate());
    }

    /** Returns the size of the database in a cell of Persist. */
    public OptionalDouble diskBytes(Contender contender, Cell cell) {
        return median(contender, cell, m -> (double) m.score().diskBytes());
    }

    /** Returns the contender's rate as a multiple of the best rate of any peer in the same cell. */
    public OptionalDouble ratio(Contender contender, Cell cell) {
        OptionalDouble rate = rate(contender, cell);
        OptionalDouble best = fastestPeer(cell);
        return rate.isPresent() && best.isPresent()
                ? OptionalDouble.of(rate.getAsDouble() / best.getAsDouble())
                : OptionalDouble.empty();
    }

    /** Sums up a contender, unless it shares no cell with a peer. */
    public Optional<Summary> summary(Contender contender) {
        double logarithms = 0;
        double minimum = Double.POSITIVE_INFINITY;
        Cell weakest = null;
        int counted = 0;
        int missing = 0;
        for (Cell cell : cells()) {
            if (cell.phase() == Phase.QUERY || fastestPeer(cell).isEmpty()) {
                continue;
            }
            OptionalDouble ratio = ratio(contender, cell);
            if (ratio.isEmpty()) {
                missing++;
                continue;
            }
            counted++;
            logarithms += Math.log(ratio.getAsDouble());
            if (ratio.getAsDouble() < minimum) {
                minimum = ratio.getAsDouble();
                weakest = cell;
            }
        }
        return weakest == null
                ? Optional.empty()
                : Optional.of(new Summary(Math.exp(logarithms / counted), minimum, weakest, counted, missing));
    }

    private OptionalDouble fastestPeer(Cell cell) {
        return Contender.all().stream()
                .filter(contender -> contender.product().isPeer())
                .flatMapToDouble(peer -> rate(peer, cell).stream())
                .max();
    }

    private OptionalDouble median(Contender contender, Cell cell, ToDoubleFunction<Measurement> figure) {
        double[] sorted = measurements.stream()
                .filter(m -> m.contender().equals(contender) && m.cell().equals(cell))
                .mapToDouble(figure)
                .sorted()
                .toArray();
        return sorted.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }
}
