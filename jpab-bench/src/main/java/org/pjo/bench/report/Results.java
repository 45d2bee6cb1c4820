package org.pjo.bench.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Score;

/** The arithmetic of the report. Where a trial was repeated, its median counts. */
public record Results(List<Measurement> measurements) {
    /** The ratio that PJO aims at in every cell: the best that the Espresso paper reports. */
    static final double TARGET = 3.24;

    /**
     * A contender's ratios to the fastest peer. The mean and the counts leave Query out; the minimum does not.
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

    /** Returns the entities or queries per second. The spread is over the JVMs, or over the slices of the only one. */
    public Optional<Spread> rate(Contender contender, Cell cell) {
        List<Score> scores = scores(contender, cell);
        if (scores.size() == 1) {
            Score only = scores.get(0);
            return Optional.of(new Spread(only.rate(), only.slowest(), only.fastest()));
        }
        return Spread.of(scores.stream().mapToDouble(Score::rate));
    }

    /** Returns the size of the database in a cell of Persist. */
    public Optional<Spread> diskBytes(Contender contender, Cell cell) {
        return Spread.of(scores(contender, cell).stream().mapToDouble(score -> (double) score.diskBytes()));
    }

    /** Returns the contender's rate as a multiple of the best median of any peer in the same cell. */
    public Optional<Spread> ratio(Contender contender, Cell cell) {
        return fastestPeer(cell).flatMap(best -> rate(contender, cell).map(rate -> rate.over(best)));
    }

    /** Returns the contender's disk use as a multiple of the least of any peer in the same cell of Persist. */
    public Optional<Spread> diskRatio(Contender contender, Cell cell) {
        return mediansOfPeers(peer -> diskBytes(peer, cell))
                .min(Comparator.naturalOrder())
                .flatMap(least -> diskBytes(contender, cell).map(bytes -> bytes.over(least)));
    }

    /** Sums up a contender, unless it shares no cell with a peer. */
    public Optional<Summary> summary(Contender contender) {
        double logarithms = 0;
        double minimum = Double.POSITIVE_INFINITY;
        Cell weakest = null;
        int counted = 0;
        int missing = 0;
        for (Cell cell : cells()) {
            Optional<Double> ratio = ratio(contender, cell).map(Spread::median);
            if (ratio.isPresent() && ratio.get() < minimum) {
                minimum = ratio.get();
                weakest = cell;
            }
            if (cell.phase() == Phase.QUERY || fastestPeer(cell).isEmpty()) {
                continue;
            }
            if (ratio.isPresent()) {
                counted++;
                logarithms += Math.log(ratio.get());
            } else {
                missing++;
            }
        }
        return weakest == null || counted == 0
                ? Optional.empty()
                : Optional.of(new Summary(Math.exp(logarithms / counted), minimum, weakest, counted, missing));
    }

    /** Returns the contenders that are PJO and have a ratio in some cell. */
    List<Contender> compared() {
        return contenders().stream()
                .filter(contender -> !contender.product().isPeer())
                .filter(contender ->
                        cells().stream().anyMatch(cell -> ratio(contender, cell).isPresent()))
                .toList();
    }

    /** Returns the phases that have a measurement, in order. */
    List<Phase> phases() {
        return cells().stream().map(Cell::phase).distinct().sorted().toList();
    }

    /** Returns the cell of Persist, measured or not, for each test and batch size that has a measurement. */
    List<Cell> tests() {
        return cells().stream().map(cell -> cell.in(Phase.PERSIST)).distinct().toList();
    }

    private Optional<Double> fastestPeer(Cell cell) {
        return mediansOfPeers(peer -> rate(peer, cell)).max(Comparator.naturalOrder());
    }

    private static Stream<Double> mediansOfPeers(Function<Contender, Optional<Spread>> figure) {
        return Contender.all().stream()
                .filter(contender -> contender.product().isPeer())
                .flatMap(peer -> figure.apply(peer).stream())
                .map(Spread::median);
    }

    private List<Score> scores(Contender contender, Cell cell) {
        return measurements.stream()
                .filter(m -> m.contender().equals(contender) && m.cell().equals(cell))
                .map(Measurement::score)
                .toList();
    }
}
