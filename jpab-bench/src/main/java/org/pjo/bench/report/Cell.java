package org.pjo.bench.report;

import java.util.Comparator;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Scenario;

/** A test, a batch size and a phase: the unit in which providers are compared. */
public record Cell(Scenario scenario, int batch, Phase phase) {
    static final Comparator<Cell> ORDER =
            Comparator.comparing(Cell::scenario).thenComparingInt(Cell::batch).thenComparing(Cell::phase);

    /** Names the test and the batch size. */
    public String test() {
        return scenario + " " + batch;
    }

    /** Returns the cell of the same test and batch size in a phase. */
    Cell in(Phase other) {
        return new Cell(scenario, batch, other);
    }

    @Override
    public String toString() {
        return test() + " " + phase;
    }
}
