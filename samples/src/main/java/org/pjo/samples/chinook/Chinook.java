package org.pjo.samples.chinook;

import java.io.StringReader;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.h2.jdbc.JdbcException;
import org.h2.tools.RunScript;

/** Runs Chinook's script in an H2 database in memory, and makes entities of the rows. */
public final class Chinook {
    private static final int LONGEST_REASON = 240;

    private Chinook() {}

    /** Returns new entities, each after those that it needs. Invoice lines are reached through their invoices. */
    public static List<Object> read(String path) throws ScriptException {
        String script = ScriptFile.read(path);
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:")) {
            try {
                RunScript.execute(h2, new StringReader(script));
            } catch (SQLException e) {
                throw new ScriptException(
                        path,
                        "H2 cannot run it: " + reason(e) + ". It should be Chinook's script for"
                                + " PostgreSQL, whole, without the lines that drop, create and select the database,"
                                + " and with dates as yyyy-MM-dd.");
            }
            return new Tables(h2).entities();
        } catch (SQLException e) {
            throw new ScriptException(
                    path, "it does not make Chinook's tables: " + reason(e) + ". Give the path of chinook.sql.");
        }
    }

    /** H2 quotes the whole statement, which in this script may be a thousand rows. */
    private static String reason(SQLException e) {
        String message = String.valueOf(e instanceof JdbcException h2 ? h2.getOriginalMessage() : e.getMessage())
                .replaceAll("(\\s|\\\\000[ad])+", " ");
        if (message.length() <= LONGEST_REASON) {
            return message;
        }
        // H2 marks the place of a syntax error with [*].
        int start = Math.max(80, message.indexOf("[*]") - 80);
        int end = Math.min(message.length(), start + LONGEST_REASON - 80);
        return message.substring(0, 80) + (start > 80 ? " ... " : "") + message.substring(start, end) + " ..";
    }
}
