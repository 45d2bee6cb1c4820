package org.pjo.bench.report;

import java.util.Locale;
import org.pjo.bench.plan.Contender;

/** A drawing that follows its viewer's colour scheme. It has a background of its own, so it reads on any page. */
final class Svg {
    private static final String STYLE = """
            <style>
            .page { fill: #ffffff } text { fill: #1f2328 } line { stroke: #8c959f }
            @media (prefers-color-scheme: dark) { .page { fill: #0d1117 } text { fill: #e6edf3 } }
            </style>
            """;

    private final StringBuilder body = new StringBuilder();

    void bar(int x, int y, double length, Contender contender) {
        String colour = switch (contender.product()) {
            case PJO_PLAIN -> "#2f8fd8";
            case PJO_ENHANCED -> "#00a878";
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
        add(
                "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"10\" fill=\"%s\" fill-opacity=\"%s\"/>",
                x, y, length, colour, opacity);
    }

    /** Draws a dashed vertical line. */
    void rule(double x, int top, int bottom) {
        add("<line x1=\"%.1f\" y1=\"%d\" x2=\"%.1f\" y2=\"%d\" stroke-dasharray=\"2 3\"/>", x, top, x, bottom);
    }

    /** Every label is a number, a constant or a name from an enum, so none needs escaping. */
    void text(int x, int y, String attributes, String label) {
        add("<text x=\"%d\" y=\"%d\" %s>%s</text>", x, y, attributes, label);
    }

    String document(String title, int width, int height) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height + "\" width=\"" + width
                + "\" height=\"" + height + "\" font-family=\"sans-serif\" font-size=\"12\">\n<title>" + title
                + "</title>\n" + STYLE + "<rect class=\"page\" width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + body
                + "</svg>\n";
    }

    private void add(String element, Object... values) {
        body.append(String.format(Locale.ROOT, element, values)).append('\n');
    }
}
