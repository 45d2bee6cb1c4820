package org.pjo.sql.internal.query;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/** A statement that is ready to run, with its time-out; zero or less for none. */
record Command(PreparedStatement statement, long timeoutMillis) implements AutoCloseable {
    /** Runs the statement, and tells whether it has a result set. */
    boolean execute() throws SQLException {
        if (timeoutMillis <= 0) {
            return statement.execute();
        }
        // H2 keeps a statement's time-out for the whole session.
        int before = statement.getQueryTimeout();
        statement.setQueryTimeout((int) Math.min(Integer.MAX_VALUE / 1000, (timeoutMillis - 1) / 1000 + 1));
        try {
            return statement.execute();
        } finally {
            statement.setQueryTimeout(before);
        }
    }

    @Override
    public void close() throws SQLException {
        statement.close();
    }
}
