package org.pjo.bench.report;

import java.util.List;
import java.util.Optional;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;

/** The results as an SVG grid: a row for each test and batch size, a column for each phase, a bar for each provider. */
public final class Chart {
    private static final int MARGIN = 12;
    private static final int LABEL_WIDTH = 150;
    private static final int COLUMN_WIDTH = 190;
    private static final int LONGEST_BAR = 120;
    private static final int BAR_PITCH = 12;
    private static final int LEGEND_PITCH = 18;

    private final Results results;
    private final List<Contender> contenders;
    private final Svg svg = new Svg();

    private Chart(Results results) {
        this.results = results;
        contenders = results.contenders();
    }

    /** Returns a whole SVG document. */
    public static String svg(Results results) {
        return new Chart(results).draw();
    }

    private String draw() {
        List<Cell> cells = results.cells();
        List<String> tests = cells.stream().map(Cell::test).distinct().toList();
        List<Phase> phases = results.phases();
        int columns = Math.max(3, phases.size());
        svg.text(MARGIN, 24, "font-size=\"15\" font-weight=\"bold\"", "JPA Benchmark: longer is faster");
        svg.text(MARGIN, 42, "", "Each group of bars has its own linear scale.");
        int top = legend(54, columns) + 24;
        for (int column = 0; column < phases.size(); column++) {
            Phase phase = phases.get(column);
            svg.text(left(column), top, "font-weight=\"bold\"", phase + ", " + phase.unit() + "/s");
        }
        top += 12;
        int rowHeight = contenders.size() * BAR_PITCH + 14;
        for (int row = 0; row < tests.size(); row++) {
            svg.text(MARGIN, top + row * rowHeight + rowHeight / 2 - 3, "font-weight=\"bold\"", tests.get(row));
        }
        for (Cell cell : cells) {
            bars(cell, left(phases.indexOf(cell.phase())), top + tests.indexOf(cell.test()) * rowHeight);
        }
        return svg.document("JPA Benchmark", left(columns) + MARGIN, top + tests.size() * rowHeight + MARGIN);
    }

    /** Returns where the legend ends. */
    private int legend(int top, int columns) {
        int y = top;
        for (int i = 0; i < contenders.size(); i++) {
            int x = MARGIN + i % columns * COLUMN_WIDTH;
            y = top + i / columns * LEGEND_PITCH;
            svg.bar(x, y, 14, contenders.get(i));
            svg.text(x + 20, y + 9, "", contenders.get(i).toString());
        }
        return y + LEGEND_PITCH;
    }

    private void bars(Cell cell, int x, int top) {
        double best = contenders.stream()
                .flatMap(contender -> results.rate(contender, cell).stream())
                .mapToDouble(Spread::median)
                .max()
                .orElseThrow();
        int y = top;
        for (Contender contender : contenders) {
            Optional<Double> rate = results.rate(contender, cell).map(Spread::median);
            double length = LONGEST_BAR * rate.orElse(0.0) / best;
            svg.bar(x, y, length, contender);
            String label = rate.map(Report::rate).orElse("no result");
            svg.text(x + (int) length + 4, y + 9, "font-size=\"10\"", label);
            y += BAR_PITCH;
        }
    }

    private static int left(int column) {
        return MARGIN + LABEL_WIDTH + column * COLUMN_WIDTH;
    }
}
