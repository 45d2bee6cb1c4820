package org.pjo.transfer;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Opens and reads the databases of the tests. */
final class Databases {
    private Databases() {}

    static Connection heap(Path directory) throws SQLException {
        return DriverManager.getConnection("jdbc:pjo:" + directory + ";pjo.durability=process");
    }

    static PersistenceConfiguration unit(String provider, Class<?>... classes) {
        PersistenceConfiguration unit =
                new PersistenceConfiguration("test").provider(provider).validationMode(ValidationMode.NONE);
        List.of(classes).forEach(unit::managedClass);
        return unit;
    }

    static PersistenceConfiguration unit(Path heap, Class<?>... classes) {
        return unit("org.pjo.PjoPersistenceProvider", classes).property("pjo.heap", heap.toString());
    }

    static void execute(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    /** Returns each row as its values' text, with bars between them. */
    static List<String> rows(Connection connection, String query) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            while (result.next()) {
                List<String> values = new ArrayList<>();
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    Object value = result.getObject(i);
                    values.add(
                            value instanceof byte[] || value instanceof Blob
                                    ? Arrays.toString(result.getBytes(i))
                                    : value instanceof BigDecimal number
                                            ? number.toPlainString()
                                            : result.getString(i));
                }
                rows.add(String.join("|", values));
            }
        }
        return rows;
    }

    /** Returns the sorted rows of each table and view. */
    static Map<String, List<String>> contents(Connection connection) throws SQLException {
        Map<String, List<String>> tables = new TreeMap<>();
        for (String table : rows(connection, """
                select '"' || table_schema || '"."' || replace(table_name, '"', '""') || '"' from information_schema.tables
                where upper(table_schema) not in ('PG_CATALOG', 'INFORMATION_SCHEMA') and table_type in ('BASE TABLE', 'VIEW')""")) {
            tables.put(
                    table,
                    rows(connection, "select * from " + table).stream().sorted().toList());
        }
        return tables;
    }

    /** Starts a class of the tests in a JVM of its own, with its errors among its output. */
    static Process start(Class<?> main, String maxHeap, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + maxHeap,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }
}
