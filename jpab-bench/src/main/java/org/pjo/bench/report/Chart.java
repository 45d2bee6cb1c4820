package org.pjo.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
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
    private final StringBuilder body = new StringBuilder();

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
        List<Phase> phases = cells.stream().map(Cell::phase).distinct().sorted().toList();
        int columns = Math.max(3, phases.size());
        text(MARGIN, 24, "font-size=\"15\" font-weight=\"bold\"", "JPA Benchmark: longer is faster");
        text(MARGIN, 42, "", "Each group of bars has its own linear scale.");
        int top = legend(54, columns) + 24;
        for (int column = 0; column < phases.size(); column++) {
            Phase phase = phases.get(column);
            text(left(column), top, "font-weight=\"bold\"", phase + ", " + phase.unit() + "/s");
        }
        top += 12;
        int rowHeight = contenders.size() * BAR_PITCH + 14;
        for (int row = 0; row < tests.size(); row++) {
            text(MARGIN, top + row * rowHeight + rowHeight / 2 - 3, "font-weight=\"bold\"", tests.get(row));
        }
        for (Cell cell : cells) {
            bars(cell, left(phases.indexOf(cell.phase())), top + tests.indexOf(cell.test()) * rowHeight);
        }
        int width = left(columns) + MARGIN;
        int height = top + tests.size() * rowHeight + MARGIN;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height + "\" width=\"" + width
                + "\" height=\"" + height + "\" font-family=\"sans-serif\" font-size=\"12\">\n"
                + "<title>JPA Benchmark</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
                + body + "</svg>\n";
    }

    /** Returns where the legend ends. */
    private int legend(int top, int columns) {
        int y = top;
        for (int i = 0; i < contenders.size(); i++) {
            int x = MARGIN + i % columns * COLUMN_WIDTH;
            y = top + i / columns * LEGEND_PITCH;
            bar(x, y, 14, contenders.get(i));
            text(x + 20, y + 9, "", contenders.get(i).toString());
        }
        return y + LEGEND_PITCH;
    }

    private void bars(Cell cell, int x, int top) {
        double best = contenders.stream()
                .flatMapToDouble(contender -> results.rate(contender, cell).stream())
                .max()
                .orElseThrow();
        int y = top;
        for (Contender contender : contenders) {
            OptionalDouble rate = results.rate(contender, cell);
            double length = LONGEST_BAR * rate.orElse(0) / best;
            bar(x, y, length, contender);
            String label = rate.isPresent() ? Report.rate(rate.getAsDouble()) : "no result";
            text(x + (int) length + 4, y + 9, "font-size=\"10\"", label);
            y += BAR_PITCH;
        }
    }

    private void bar(int x, int y, double length, Contender contender) {
        String colour = switch (contender.product()) {
            case PJO_PLAIN -> "#0072b2";
            case PJO_ENHANCED -> "#009e73";
            case HIBERNATE -> "#e69f00";
            case ECLIPSELINK -> "#cc79a7";
            case DATANUCLEUS -> "#777777";
        };
        String opacity = switch (contender.durability()) {
            case DELAYED -> "1";
            case PROCESS -> contender.product().isPeer() ? "0.65" : "1";
            case VOLATILE -> "0.65";
            case SYNC -> "0.35";
        };
        body.append(String.format(
                        Locale.ROOT,
                        "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"10\" fill=\"%s\" fill-opacity=\"%s\"/>",
                        x,
                        y,
                        length,
                        colour,
                        opacity))
                .append('\n');
    }

    /** Every label is a number or a name from an enum, so none needs escaping. */
    private void text(int x, int y, String style, String label) {
        body.append("<text x=\"" + x + "\" y=\"" + y + "\" " + style + ">" + label + "</text>\n");
    }

    private static int left(int column) {
        return MARGIN + LABEL_WIDTH + column * COLUMN_WIDTH;
    }
}
