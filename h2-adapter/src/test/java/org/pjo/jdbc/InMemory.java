package org.pjo.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a connection to a volatile heap of its own. */
abstract class InMemory {
    final String heap = "mem:" + UUID.randomUUID();
    final String url = "jdbc:pjo:" + heap;
    Connection connection;

    @BeforeEach
    void open() throws SQLException {
        connection = DriverManager.getConnection(url);
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    void execute(String... statements) throws SQLException {
        Outcomes.execute(connection, statements);
    }

    List<String> rows(String sql) throws SQLException {
        return Outcomes.rows(connection, sql);
    }
}
