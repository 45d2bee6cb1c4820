package org.pjo.sql.internal.connection;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.sql.internal.dictionary.Dictionary;
import org.pjo.sql.internal.dictionary.H2Version;
import org.pjo.sql.internal.dictionary.Options;
import org.pjo.sql.internal.text.Sql;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.error.StoreException;

/** Makes connections. Each is cheap: H2 starts when the first statement needs it, and its sessions are reused. */
public final class Connections {
    private Connections() {}

    /** Opens the heap that a {@code jdbc:pjo:} URL names, and holds it until the connection closes. */
    public static Connection open(String url, Properties properties) throws SQLException {
        H2Version.check();
        if (!url.startsWith(Url.PREFIX)) {
            throw new SQLException("The JDBC URL must be jdbc:pjo:<directory> or jdbc:pjo:mem:<name>.", "08001");
        }
        Store store = null;
        try {
            Options options = Options.of(url);
            store = Url.open(options, properties);
            return initialize(source(store, options, true).connect(null), options);
        } catch (DbException | StoreException | HeapException e) {
            if (store != null) {
                store.close();
            }
            throw Errors.toSql(e, null);
        }
    }

    /** Opens one more connection like one that {@link #open(String, Properties)} gave, and that is still open. */
    public static Connection openBeside(Connection other) throws SQLException {
        try {
            return ((HeapConnection) other).source().connect(null);
        } catch (StoreException e) {
            throw Errors.toSql(e, null);
        }
    }

    /**
     * Returns a connection with transactions of its own, in auto-commit mode. Closing it leaves the store open. It has
     * the options that the heap was last given.
     */
    public static Connection open(Store store) {
        return new Source(store, Dictionary.of(store).latestOptions(), false).connect(null);
    }

    /** Returns such a connection with the options of a URL, which its metadata then gives as its own. INIT is not run. */
    public static Connection open(Store store, Options options) {
        return source(store, options, false).connect(null);
    }

    /**
     * Returns a connection whose statements run in someone else's transaction. It refuses to commit or roll back, and
     * closing it does neither. Savepoints work, and a failed statement undoes only itself. DDL commits by itself.
     *
     * @param transaction asked before each statement, so it may flush first; with null the statement commits by itself
     */
    public static Connection joining(Store store, Supplier<@Nullable Transaction> transaction) {
        return new Source(store, Dictionary.of(store).latestOptions(), false).connect(transaction);
    }

    /** Returns such a connection with the options of a URL. */
    public static Connection joining(Store store, Options options, Supplier<@Nullable Transaction> transaction) {
        return source(store, options, false).connect(transaction);
    }

    private static Source source(Store store, Options options, boolean owned) {
        Dictionary dictionary = Dictionary.of(store);
        if (!options.equals(dictionary.latestOptions())) {
            dictionary.adopt(options);
        }
        return new Source(store, options, owned);
    }

    /** Runs the URL's settings now, so that a wrong one fails the connection rather than a statement. */
    private static Connection initialize(HeapConnection connection, Options options) throws SQLException {
        try {
            if (!options.session().isEmpty()) {
                connection.target();
            }
            String init = options.others().get("INIT");
            for (Sql sql : init == null ? List.<Sql>of() : HeapStatement.parse(init)) {
                connection.runner().run(sql);
            }
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
