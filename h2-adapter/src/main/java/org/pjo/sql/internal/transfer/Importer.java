package org.pjo.sql.internal.transfer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.h2.value.Value;
import org.pjo.sql.internal.connection.Connections;
import org.pjo.sql.internal.dictionary.Options;
import org.pjo.sql.internal.script.Script;
import org.pjo.store.internal.Store;

/** Fills a new heap from a database or a script. Each way returns the count of rows in each table. */
public final class Importer {
    private Importer() {}

    /** Copies one state of a database. A connection that is in a transaction is read in that transaction. */
    public static Map<String, Long> copy(Connection source, Properties options, Path heap, Consumer<String> progress)
            throws IOException, SQLException {
        return NewHeap.make(heap, (store, scratch) -> copy(source, options, store, progress));
    }

    private static Map<String, Long> copy(Connection source, Properties options, Store store, Consumer<String> progress)
            throws IOException, SQLException {
        boolean h2 = source.getMetaData().getDatabaseProductName().equals("H2");
        try (Snapshot snapshot = new Snapshot(source, h2);
                Connection target = connect(store, options)) {
            Blueprint blueprint = h2 ? H2Blueprint.read(snapshot.connection()) : MetadataBlueprint.read(source);
            blueprint.omissions.forEach(progress);
            define(target, blueprint.before, progress);
            Map<String, Long> counts = new LinkedHashMap<>();
            for (Blueprint.Rows table : blueprint.tables) {
                counts.put(table.name(), TableScan.run(source, table, progress, rows -> insert(target, table, rows)));
            }
            define(target, blueprint.after, progress);
            for (Blueprint.Rows table : blueprint.tables) {
                Long stored = TableScan.count(target, table.target());
                if (!stored.equals(counts.get(table.name()))) {
                    throw new SQLException("The table " + table.name() + " has " + counts.get(table.name())
                            + " rows, but its copy has " + stored + ".");
                }
            }
            return counts;
        }
    }

    /** Opens the new heap with those options of the source that decide how its SQL is understood. */
    private static Connection connect(Store store, Properties options) {
        StringBuilder url = new StringBuilder("jdbc:pjo:");
        options.forEach((name, value) -> {
            if (!name.equals("USER") && !name.equals("PASSWORD")) {
                url.append(';').append(name).append('=').append(value.toString().replace(";", "\\;"));
            }
        });
        return Connections.open(store, Options.of(url.toString()));
    }

    private static void define(Connection target, List<String> statements, Consumer<String> progress)
            throws IOException, SQLException {
        Pace pace = new Pace();
        try (Statement statement = target.createStatement()) {
            for (int i = 0; i < statements.size(); i++) {
                TableScan.checkInterrupt();
                String sql = statements.get(i);
                try {
                    // The source's rows may break a constraint that it was told not to check. A heap has none such.
                    statement.execute(sql.replaceFirst(" NOCHECK$", ""));
                } catch (SQLException e) {
                    throw failure("The heap refuses " + sql.lines().findFirst().orElse(""), e);
                }
                if (pace.isDue()) {
                    progress.accept("Tables, indexes and constraints: " + (i + 1) + " of " + statements.size());
                }
            }
        }
    }

    private static void insert(Connection target, Blueprint.Rows table, List<Value[]> rows) throws SQLException {
        String row = "(" + String.join(", ", Collections.nCopies(table.columns().size(), "?")) + ")";
        try (PreparedStatement insert =
                target.prepareStatement(table.insert() + String.join(", ", Collections.nCopies(rows.size(), row)))) {
            int position = 0;
            for (Value[] values : rows) {
                for (Value value : values) {
                    insert.setObject(++position, value);
                }
            }
            insert.executeUpdate();
        } catch (SQLException e) {
            throw failure("The heap refuses a row of " + table.name(), e);
        }
    }

    private static SQLException failure(String what, SQLException cause) {
        return new SQLException(what + ": " + Script.reason(cause), cause.getSQLState(), cause.getErrorCode(), cause);
    }

    /** Runs a script in a new heap. */
    public static Map<String, Long> load(Script script, Properties options, Path heap, Consumer<String> progress)
            throws IOException, SQLException {
        return NewHeap.make(heap, (store, scratch) -> {
            if (H2Dump.isOne(script)) {
                try (Connection h2 = H2Dump.open(script, scratch)) {
                    run(script, h2, progress);
                    return copy(h2, options, store, progress);
                }
            }
            try (Connection target = connect(store, options)) {
                run(script, target, progress);
                Map<String, Long> counts = new LinkedHashMap<>();
                for (Blueprint.Rows table : H2Blueprint.read(target).tables) {
                    counts.put(table.name(), TableScan.count(target, table.target()));
                }
                return counts;
            }
        });
    }

    private static void run(Script script, Connection target, Consumer<String> progress)
            throws IOException, SQLException {
        Pace pace = new Pace();
        script.run(target, failure -> false, (statement, done, total) -> {
            TableScan.checkInterrupt();
            if (pace.isDue()) {
                progress.accept(String.format(Locale.ROOT, "%,d of %,d statements", done, total));
            }
        });
        if (!target.getAutoCommit()) {
            target.commit();
        }
    }
}
