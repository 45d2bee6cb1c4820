package org.pjo.cli.internal;

import java.io.Console;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.script.Script;
import org.pjo.sql.internal.script.Statements;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "sql",
        description = {
            "Runs SQL on a heap: the argument, a script, or standard input.",
            "Each statement commits by itself unless BEGIN comes first. At a terminal, a failure does not end the session."
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SqlCommand extends Task {
    @Parameters(index = "0", paramLabel = "HEAP", description = "The heap's directory.")
    Path heap;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SQL",
            description = "Statements, with semicolons between them.")
    @Nullable
    String sql;

    @Option(
            names = {"-f", "--file"},
            paramLabel = "SCRIPT",
            description = "The script to run.")
    @Nullable
    Path file;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a script that is not UTF-8 or UTF-16.")
    @Nullable
    Charset encoding;

    @Option(names = "--format", paramLabel = "FORMAT", description = "How rows are shown: table (the default) or csv.")
    RowFormat format = RowFormat.TABLE;

    @Option(names = "--create", description = "Make the heap if there is none.")
    boolean create;

    @Override
    int run() throws IOException, SQLException {
        if (sql != null && file != null) {
            throw new ParameterException(spec.commandLine(), "Give statements or a script, not both.");
        }
        Console terminal = sql == null && file == null ? Pjo.terminal() : null;
        if (terminal != null) {
            return connected(heap, create, connection -> converse(connection, terminal));
        }
        Script script = file != null
                ? Script.of(file, encoding)
                : sql != null
                        ? Script.of("The SQL", new StringReader(sql))
                        : Script.of("Standard input", System.in, encoding);
        return connected(heap, create, connection -> {
            script.run(connection, failure -> false, (statement, done, total) -> show(statement));
            return end(connection);
        });
    }

    private int converse(Connection connection, Console terminal) throws IOException, SQLException {
        note("End each statement with a semicolon, and the session with the end of input (Ctrl-D).");
        Statements statements = new Statements("The input", terminal.reader());
        while (true) {
            terminal.printf("pjo> ").flush();
            Statements.Statement next = statements.next();
            if (next == null) {
                terminal.printf("%n");
                return end(connection);
            }
            try (Statement statement = connection.createStatement()) {
                statement.execute(next.sql());
                show(statement);
            } catch (SQLException e) {
                note(Pjo.describe(e));
            }
        }
    }

    private void show(Statement statement) throws SQLException {
        try (ResultSet rows = statement.getResultSet()) {
            long shown = rows == null ? statement.getLargeUpdateCount() : format.write(rows, out());
            out().flush();
            if (rows != null || shown > 0) {
                progress(count(shown, "row") + (rows == null ? " changed" : ""));
            }
        }
    }

    private int end(Connection connection) throws SQLException {
        if (!connection.getAutoCommit()) {
            connection.rollback();
            note("What was not committed is rolled back.");
        }
        return 0;
    }
}
