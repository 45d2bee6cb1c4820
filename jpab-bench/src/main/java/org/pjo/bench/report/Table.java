package org.pjo.bench.report;

import java.util.ArrayList;
import java.util.List;

/** A Markdown table that is padded so as to read well in a terminal too. */
public final class Table {
    private final int textColumns;
    private final List<List<String>> rows = new ArrayList<>();

    /** The first {@code textColumns} are aligned left, and the others right. */
    public Table(int textColumns, List<String> header) {
        this.textColumns = textColumns;
        rows.add(header);
    }

    /** Adds a row as long as the header. */
    public void add(List<String> row) {
        rows.add(row);
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.get(0).size()];
        List<String> rule = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            widths[column] = 3;
            for (List<String> row : rows) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
            rule.add("-".repeat(widths[column] - 1) + (column < textColumns ? "-" : ":"));
        }
        StringBuilder text = new StringBuilder(line(rows.get(0), widths)).append(line(rule, widths));
        rows.subList(1, rows.size()).forEach(row -> text.append(line(row, widths)));
        return text.toString();
    }

    private String line(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder("|");
        for (int column = 0; column < widths.length; column++) {
            String value = row.get(column);
            String padding = " ".repeat(widths[column] - value.length());
            line.append(' ')
                    .append(column < textColumns ? value + padding : padding + value)
                    .append(" |");
        }
        return line.append('\n').toString();
    }
}
