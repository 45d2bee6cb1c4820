package org.pjo.bench.report;

import java.util.List;
import java.util.Locale;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;

/** PJO's ratios to the fastest peer, on one logarithmic scale, in a picture as wide as a README. */
final class RatioChart {
    private static final int MARGIN = 12;
    private static final int LABEL_WIDTH = 136;
    private static final int COLUMN_WIDTH = 138;
    private static final int LONGEST_BAR = 96;
    private static final int BAR_PITCH = 11;
    private static final int LEGEND_PITCH = 16;
    private static final String BOLD = "font-weight=\"bold\"";

    private final Results results;
    private final List<Contender> contenders;
    private final double greatest;
    private final Svg svg = new Svg();

    private RatioChart(Results results) {
        this.results = results;
        contenders = results.compared();
        greatest = results.cells().stream()
                .flatMap(cell -> contenders.stream().flatMap(own -> results.ratio(own, cell).stream()))
                .mapToDouble(Spread::median)
                .reduce(10, Math::max);
    }

    static String svg(Results results) {
        return new RatioChart(results).draw();
    }

    private String draw() {
        String title = "JPA Benchmark: PJO's speed as a multiple of the fastest peer's";
        svg.text(MARGIN, 24, "font-size=\"15\" " + BOLD, title);
        svg.text(
                MARGIN,
                42,
                "",
                "Bars start at 1× on a logarithmic scale. The dashed lines are at " + Results.TARGET + "×.");
        int top = 52;
        for (Contender contender : contenders) {
            String mean = results.summary(contender)
                    .map(summary -> ": " + times(summary.geometricMean()) + " in the geometric mean without query")
                    .orElse("");
            svg.bar(MARGIN, top, 14, contender);
            svg.text(
                    MARGIN + 20,
                    top + 9,
                    "",
                    contender.product().description() + ", at " + contender.durability() + mean);
            top += LEGEND_PITCH;
        }
        top += 26;
        List<Cell> tests = results.tests();
        List<Phase> phases = results.phases();
        int rowHeight = Math.max(1, contenders.size()) * BAR_PITCH + 7;
        for (int row = 0; row < tests.size(); row++) {
            svg.text(
                    MARGIN,
                    top + row * rowHeight + rowHeight / 2,
                    "",
                    tests.get(row).test());
        }
        int bottom = top + tests.size() * rowHeight;
        for (int column = 0; column < phases.size(); column++) {
            int x = MARGIN + LABEL_WIDTH + column * COLUMN_WIDTH;
            svg.text(x, top - 8, BOLD, phases.get(column).toString());
            svg.rule(x + length(Results.TARGET), top - 4, bottom);
            for (int row = 0; row < tests.size(); row++) {
                bars(tests.get(row).in(phases.get(column)), x, top + row * rowHeight);
            }
        }
        return svg.document(title, MARGIN + LABEL_WIDTH + Phase.values().length * COLUMN_WIDTH, bottom + MARGIN);
    }

    private void bars(Cell cell, int x, int top) {
        for (int i = 0; i < contenders.size(); i++) {
            Contender contender = contenders.get(i);
            int y = top + i * BAR_PITCH;
            results.ratio(contender, cell).map(Spread::median).ifPresent(ratio -> {
                svg.bar(x, y, length(ratio), contender);
                svg.text(
                        x + (int) length(Math.max(ratio, Results.TARGET)) + 4, y + 9, "font-size=\"10\"", times(ratio));
            });
        }
    }

    private double length(double ratio) {
        return LONGEST_BAR * Math.max(0, Math.log(ratio)) / Math.log(greatest);
    }

    private static String times(double ratio) {
        return String.format(Locale.ROOT, ratio < 100 ? "%.1f×" : "%.0f×", ratio);
    }
}
