package org.pjo.sql.internal.transfer;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.h2.Driver;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.pjo.sql.internal.script.Script;
import org.pjo.sql.internal.script.Statements;

/**
 * A script from H2's {@code SCRIPT TO}. It holds users, temporary tables and the syntax of old versions, which only H2
 * can take, so it is loaded into a database of H2's and imported from there.
 */
final class H2Dump {
    private H2Dump() {}

    /** A dump starts with the database's settings and then its users. */
    static boolean isOne(Script script) throws IOException, SQLException {
        try (Reader text = script.text().open()) {
            Statements all = new Statements(script.name(), text);
            Statements.Statement next = all.next();
            while (next != null && next.sql().startsWith("SET ")) {
                next = all.next();
            }
            return next != null && next.sql().startsWith("CREATE USER IF NOT EXISTS ");
        }
    }

    /** Opens an empty database in a directory, ready for the dump's statements. */
    static Connection open(Script dump, Path directory) throws IOException, SQLException {
        boolean version1;
        try (BufferedReader text = new BufferedReader(dump.text().open())) {
            version1 = !String.valueOf(text.readLine()).startsWith("-- H2 ");
        }
        Properties options = new Properties();
        options.setProperty("TRACE_LEVEL_FILE", "0");
        options.setProperty("DB_CLOSE_ON_EXIT", "FALSE");
        options.setProperty("MAX_COMPACT_TIME", "0");
        Connection connection = Driver.load().connect("jdbc:h2:file:" + directory.resolve("dump"), options);
        SessionLocal session =
                (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
        session.setQuirksMode(version1);
        session.setVariableBinary(version1);
        return connection;
    }
}
