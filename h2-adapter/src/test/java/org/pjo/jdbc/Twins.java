package org.pjo.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** A heap and a plain H2 database that are given the same statements. */
final class Twins implements AutoCloseable {
    private final String heapUrl;
    private final String h2Url;
    private final Connection h2;
    private Connection pjo;

    Twins(Path directory, String options) throws SQLException {
        heapUrl = "jdbc:pjo:" + directory + ";pjo.durability=process" + options;
        // What follows the last colon is the catalog's name.
        h2Url = "jdbc:h2:mem:" + System.nanoTime() + ":pjo" + options;
        h2 = anotherH2();
        pjo = anotherPjo();
    }

    Connection h2() {
        return h2;
    }

    Connection pjo() {
        return pjo;
    }

    Connection anotherH2() throws SQLException {
        return DriverManager.getConnection(h2Url, "sa", "");
    }

    Connection anotherPjo() throws SQLException {
        return DriverManager.getConnection(heapUrl);
    }

    /** Runs a statement on both, and returns the outcome on which they agree. */
    List<String> agree(String sql) {
        List<String> expected = Outcomes.of(h2, sql);
        assertThat(Outcomes.of(pjo, sql)).as(sql).isEqualTo(expected);
        return expected;
    }

    void agreeOnEverything(String when) throws SQLException {
        List<String> actual = Outcomes.everything(pjo);
        List<String> missing = Outcomes.everything(h2);
        actual.removeIf(missing::remove);
        assertThat(actual).as("what differs: %s", when).isEqualTo(missing);
    }

    /** Closes the heap, unless another connection holds it, and opens it again. */
    void reopen() throws SQLException {
        pjo.close();
        pjo = anotherPjo();
    }

    @Override
    public void close() throws SQLException {
        try (h2) {
            pjo.close();
        }
    }
}
