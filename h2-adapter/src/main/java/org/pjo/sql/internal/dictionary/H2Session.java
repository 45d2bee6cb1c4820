package org.pjo.sql.internal.dictionary;

import java.sql.SQLException;
import java.util.Map;
import org.h2.command.CommandInterface;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;

/**
 * One of H2's sessions on a dictionary.
 *
 * @param settings what it was given from a URL
 */
public record H2Session(JdbcConnection connection, SessionLocal session, Map<String, String> settings) {
    /** Runs a statement that gives no rows. */
    public long run(String sql) {
        try (CommandInterface command = session.prepareCommand(sql)) {
            return command.executeUpdate(null).getUpdateCount();
        }
    }

    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            System.getLogger("org.pjo.sql").log(System.Logger.Level.DEBUG, "Cannot close a session of H2", e);
        }
    }
}
