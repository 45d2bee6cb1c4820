package org.pjo.bench.report;

import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Scenario;
import org.pjo.bench.plan.Score;

/** One phase of one JVM: a row of the CSV file. */
public record Measurement(Contender contender, Scenario scenario, int batch, int objects, int repeat, Score score) {

    /** Returns the cell of the table to which this belongs. */
    public Cell cell() {
        return new Cell(scenario, batch, score.phase());
    }
}
