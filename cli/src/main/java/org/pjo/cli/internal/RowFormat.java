package org.pjo.cli.internal;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ways to show a result. Neither holds all of it. */
enum RowFormat {
    /** For people. Columns are as wide as the first rows need, and control characters are escaped. */
    TABLE,
    /** RFC 4180, but for its line ends. A null is empty, and an empty text is a pair of quotes. */
    CSV;

    private static final int MEASURED_ROWS = 1000;
    private static final int WIDEST = 80;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]|^$");

    /** Writes the labels and the rows, and counts the rows. */
    long write(ResultSet result, PrintWriter out) throws SQLException {
        ResultSetMetaData columns = result.getMetaData();
        String[] labels = new String[columns.getColumnCount()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = cell(columns.getColumnLabel(i + 1));
        }
        List<String[]> first = new ArrayList<>(Collections.singletonList(labels));
        boolean more = result.next();
        for (; more && first.size() <= MEASURED_ROWS; more = result.next()) {
            first.add(row(result, labels.length));
        }
        int[] widths = new int[labels.length];
        for (String[] row : first) {
            Arrays.setAll(widths, i -> Math.min(WIDEST, Math.max(widths[i], row[i].length())));
        }
        out.println(line(labels, widths));
        if (this == TABLE) {
            out.println(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
        }
        first.stream().skip(1).forEach(row -> out.println(line(row, widths)));
        long count = first.size() - 1L;
        for (; more; more = result.next()) {
            out.println(line(row(result, labels.length), widths));
            count++;
        }
        return count;
    }

    private String[] row(ResultSet result, int width) throws SQLException {
        String[] cells = new String[width];
        for (int i = 0; i < width; i++) {
            String type = result.getMetaData().getColumnTypeName(i + 1);
            byte[] bytes = type.startsWith("BINARY") || type.equals("JAVA_OBJECT") ? result.getBytes(i + 1) : null;
            cells[i] = cell(bytes != null ? HexFormat.of().formatHex(bytes) : result.getString(i + 1));
        }
        return cells;
    }

    private String cell(@Nullable String value) {
        if (value == null) {
            return this == CSV ? "" : "NULL";
        } else if (this == CSV) {
            return NEEDS_QUOTES.matcher(value).find() ? '"' + value.replace("\"", "\"\"") + '"' : value;
        }
        return CONTROL.matcher(value)
                .replaceAll(
                        found -> Matcher.quoteReplacement(escape(found.group().charAt(0))));
    }

    private static String escape(char control) {
        return switch (control) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\x" + HexFormat.of().toHexDigits((byte) control);
        };
    }

    private String line(String[] cells, int[] widths) {
        if (this == CSV) {
            return String.join(",", cells);
        }
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < cells.length - 1; i++) {
            line.append(cells[i])
                    .append(" ".repeat(Math.max(0, widths[i] - cells[i].length())))
                    .append(" | ");
        }
        return cells.length == 0 ? "" : line + cells[cells.length - 1];
    }
}
