package org.pjo.bench.chinook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows in the INSERT statements of Chinook's SQL script. It needs no database, which PJO's class path lacks. */
public final class Script {
    private static final Pattern INSERT = Pattern.compile("(?im)^INSERT INTO (\\w+) \\(([^)]+)\\) VALUES");
    private static final Pattern VALUE =
            Pattern.compile("(?i)\\G[\\s,]*+\\(?(?:N?'((?:[^']++|'')*+)'|(-?[\\d.]+)|NULL)\\)?");

    private final Map<String, List<Row>> tables = new HashMap<>();

    /** One row's values as text, by the name of their column. A null value is absent. */
    record Row(Map<String, String> values) {
        @Nullable
        String optional(String column) {
            return values.get(column);
        }

        String text(String column) {
            String value = values.get(column);
            if (value == null) {
                throw new IllegalArgumentException("The script's row " + values + " has no " + column + ".");
            }
            return value;
        }

        int number(String column) {
            return Integer.parseInt(text(column));
        }
    }

    /** Throws if a file is not such a script. */
    public static void check(Path file) throws IOException {
        new Script(file);
    }

    /** Reads a file, or throws if it is not such a script. */
    public Script(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("There is no file " + file + ". Give the path of Chinook's SQL script.");
        }
        String text = Files.readString(file);
        Matcher value = VALUE.matcher(text);
        for (Matcher insert = INSERT.matcher(text); insert.find(); ) {
            List<Row> rows = tables.computeIfAbsent(insert.group(1), name -> new ArrayList<>());
            String[] columns = insert.group(2).split(",\\s*", -1);
            value.region(insert.end(), text.length());
            Map<String, String> row = new HashMap<>();
            for (int count = 1; value.find(); count++) {
                String given =
                        value.group(1) == null ? value.group(2) : value.group(1).replace("''", "'");
                if (given != null) {
                    row.put(columns[(count - 1) % columns.length], given);
                }
                if (count % columns.length == 0) {
                    rows.add(new Row(Map.copyOf(row)));
                    row.clear();
                }
            }
        }
        if (!tables.containsKey("invoice_line")) {
            throw new IOException(file + " has no INSERT INTO invoice_line. Give Chinook's script for PostgreSQL.");
        }
    }

    List<Row> rows(String table) {
        return tables.getOrDefault(table, List.of());
    }

    /** Returns a number that tells these rows from those of another script. */
    int fingerprint() {
        return tables.hashCode();
    }
}
