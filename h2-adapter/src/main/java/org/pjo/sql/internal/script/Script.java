package org.pjo.sql.internal.script;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Predicate;
import org.h2.jdbc.JdbcException;
import org.jspecify.annotations.Nullable;

/**
 * A script that can be read twice: first to find a wrong encoding or an unclosed quote before any statement has run.
 *
 * @param name what messages call it
 */
public record Script(String name, Text text) {
    private static final String MARK = "[*]";
    private static final int SHOWN = 300;

    /** Opens the text anew. */
    public interface Text {
        Reader open() throws IOException;
    }

    /** Hears of each statement that has run. */
    public interface Listener {
        void ran(Statement statement, long done, long total) throws IOException, SQLException;
    }

    public static Script of(Path file, @Nullable Charset charset) throws IOException {
        if (Files.isDirectory(file) || !Files.exists(file)) {
            throw new NoSuchFileException(file.toString(), null, "there is no such script");
        } else if (!Files.isRegularFile(file)) {
            // A pipe can be read only once.
            try (InputStream in = Files.newInputStream(file)) {
                return of(file.toString(), in, charset);
            }
        }
        return new Script(file.toString(), () -> new ScriptText(Files.newInputStream(file), charset));
    }

    public static Script of(String name, InputStream in, @Nullable Charset charset) throws IOException {
        byte[] bytes = in.readAllBytes();
        return new Script(name, () -> new ScriptText(new ByteArrayInputStream(bytes), charset));
    }

    public static Script of(String name, Reader reader) throws IOException {
        StringWriter text = new StringWriter();
        reader.transferTo(text);
        String whole = text.toString();
        return new Script(name, () -> new StringReader(whole));
    }

    /** Runs the statements in the connection's mode, up to the first failure, and counts them. */
    public long run(Connection connection) throws IOException, SQLException {
        return run(connection, failure -> false, (statement, done, total) -> {});
    }

    /** Runs the statements in the connection's mode, up to the first failure that is not harmless, and counts them. */
    public long run(Connection connection, Predicate<SQLException> harmless, Listener listener)
            throws IOException, SQLException {
        long total = 0;
        try (Reader reader = text.open()) {
            for (Statements all = new Statements(name, reader); all.next() != null; ) {
                total++;
            }
        }
        long done = 0;
        try (Reader reader = text.open();
                Statement statement = connection.createStatement()) {
            Statements all = new Statements(name, reader);
            for (Statements.Statement next = all.next(); next != null; next = all.next()) {
                done++;
                try {
                    statement.execute(next.sql());
                } catch (SQLException e) {
                    if (harmless.test(e)) {
                        continue;
                    }
                    throw located(next, e);
                }
                listener.ran(statement, done, total);
            }
        }
        return total;
    }

    /** H2 quotes the whole statement, with its line ends escaped and a mark at a syntax error. */
    private SQLException located(Statements.Statement statement, SQLException cause) {
        String reason = reason(cause);
        int line = statement.line();
        int mark = reason.indexOf(MARK);
        if (mark >= 0 && reason.startsWith("Syntax error")) {
            String[] before = reason.substring(0, mark).split("\\\\000d\\\\000a|\\\\000a|\\\\000d", -1);
            line += before.length - 1;
            String near =
                    statement.sql().lines().skip(before.length - 1L).findFirst().orElse("");
            int expected = reason.lastIndexOf("\"; expected ");
            reason = "Syntax error in: " + shorten(near.strip())
                    + (expected < 0 ? "" : shorten(reason.substring(expected + 1)));
        } else {
            reason = shorten(reason);
        }
        return new SQLException(
                Statements.where(name, line) + reason, cause.getSQLState(), cause.getErrorCode(), cause);
    }

    /** Returns an exception's message without the statement that H2 adds to it. */
    public static String reason(SQLException failure) {
        return String.valueOf(failure instanceof JdbcException own ? own.getOriginalMessage() : failure.getMessage());
    }

    private static String shorten(String text) {
        return text.length() <= 2 * SHOWN
                ? text
                : text.substring(0, SHOWN) + " ... " + text.substring(text.length() - SHOWN);
    }
}
