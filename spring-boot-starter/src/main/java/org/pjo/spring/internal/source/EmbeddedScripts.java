package org.pjo.spring.internal.source;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;

/** Carries over what an {@code EmbeddedDatabaseBuilder}'s scripts put into H2 before we saw its data source. */
final class EmbeddedScripts {
    private static final int NO_SUCH_DATABASE = 90_146;

    private EmbeddedScripts() {}

    static void move(String h2Url, DataSource source, String heapUrl) {
        SimpleDriverDataSource h2 = (SimpleDriverDataSource) Retarget.innermost(source);
        DataSource from = new SimpleDriverDataSource(
                requireNonNull(h2.getDriver()),
                h2Url + ";IFEXISTS=TRUE",
                Objects.requireNonNullElse(h2.getUsername(), "sa"),
                Objects.requireNonNullElse(h2.getPassword(), ""));
        try (Connection old = from.getConnection();
                Statement read = old.createStatement();
                Connection heap = new SimpleDriverDataSource(new HeapDriver(), heapUrl).getConnection();
                Statement write = heap.createStatement()) {
            try (ResultSet script = read.executeQuery("SCRIPT NOPASSWORDS NOSETTINGS NOVERSION")) {
                while (script.next()) {
                    String sql = script.getString(1);
                    if (!sql.startsWith("--") && !sql.startsWith("CREATE USER")) {
                        write.execute(sql);
                    }
                }
            }
            read.execute("SHUTDOWN");
        } catch (SQLException e) {
            if (e.getErrorCode() != NO_SUCH_DATABASE) {
                throw new PersistenceException("Cannot copy " + h2Url + " into a heap: " + e.getMessage(), e);
            }
        }
    }
}
