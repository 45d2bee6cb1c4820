package org.pjo.sql.internal.connection;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;

/** Makes connections. Each is cheap: H2 starts when the first statement needs it, and its sessions are reused. */
public final class Connections {
    private Connections() {}

    /** Opens the heap that a {@code jdbc:pjo:} URL names, and holds it until the connection closes. */
    public static Connection open(String url, Properties properties) throws SQLException {
        throw new UnsupportedOperationException();
    }

    /** Opens one more connection like one that {@link #open(String, Properties)} gave, and that is still open. */
    public static Connection openBeside(Connection other) throws SQLException {
        throw new UnsupportedOperationException();
    }

    /** Returns a connection with transactions of its own, in auto-commit mode. Closing it leaves the store open. */
    public static Connection open(Store store) {
        throw new UnsupportedOperationException();
    }

    /**
     * Returns a connection whose statements run in someone else's transaction. It refuses to commit or roll back, and
     * closing it does neither. Savepoints work, and a failed statement undoes only itself.
     *
     * @param transaction asked before each statement, so it may flush first; with null the statement commits by itself
     */
    public static Connection joining(Store store, Supplier<@Nullable Transaction> transaction) {
        throw new UnsupportedOperationException();
    }
}
