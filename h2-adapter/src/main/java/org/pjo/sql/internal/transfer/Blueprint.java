package org.pjo.sql.internal.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** How to make a database again, in H2's dialect: its tables and primary keys, then its rows, then all the rest. */
final class Blueprint {
    final List<String> before = new ArrayList<>();
    final List<Rows> tables = new ArrayList<>();
    final List<String> after = new ArrayList<>();
    /** A sentence on each thing that is not carried over. */
    final List<String> omissions = new ArrayList<>();

    /**
     * The rows of one table.
     *
     * @param name what the user calls it
     * @param source its name in the source's SQL
     * @param sourceColumns the stored columns, in the source's SQL
     * @param target its name in H2's SQL
     * @param columns the same columns in H2's SQL
     * @param identity whether a column takes no value unless the statement insists
     */
    record Rows(
            String name,
            String source,
            List<String> sourceColumns,
            String target,
            List<String> columns,
            boolean identity) {
        String select() {
            return "SELECT " + String.join(", ", sourceColumns) + " FROM " + source;
        }

        String insert() {
            return columns.stream()
                    .collect(Collectors.joining(
                            ", ",
                            "INSERT INTO " + target + "(",
                            identity ? ") OVERRIDING SYSTEM VALUE VALUES" : ") VALUES"));
        }
    }

    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
