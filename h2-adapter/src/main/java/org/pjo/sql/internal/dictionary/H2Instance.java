package org.pjo.sql.internal.dictionary;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.pjo.sql.internal.table.HeapEngine;
import org.pjo.sql.internal.text.Sql;

/** One in-memory H2 database, and its idle sessions. A session that is used again keeps its parsed statements. */
final class H2Instance {
    private static final int MAX_IDLE = 16;
    private static final int LOCK_TIMEOUT_MILLIS = 10_000;
    private static final AtomicLong NUMBERS = new AtomicLong(System.nanoTime());

    /** What follows the last colon is the catalog's name. */
    private final String url = "jdbc:h2:mem:" + Long.toHexString(NUMBERS.incrementAndGet()) + ":pjo";

    private final Deque<H2Session> idle = new ArrayDeque<>();
    private final H2Session admin;
    private boolean retired;

    H2Instance(Map<String, String> naming) {
        Properties settings = new Properties();
        settings.putAll(naming);
        settings.setProperty("CASE_INSENSITIVE_IDENTIFIERS", "TRUE");
        settings.setProperty("DB_CLOSE_ON_EXIT", "FALSE");
        settings.setProperty("DEFAULT_LOCK_TIMEOUT", String.valueOf(LOCK_TIMEOUT_MILLIS));
        settings.setProperty("DEFAULT_TABLE_ENGINE", HeapEngine.class.getName());
        settings.setProperty("QUERY_CACHE_SIZE", "128");
        admin = connect(settings, Map.of());
    }

    /** Returns the session that loads the catalog and works out rules. */
    H2Session admin() {
        return admin;
    }

    Database database() {
        return admin.session().getDatabase();
    }

    /** H2 shuts itself down when a statement runs out of memory. */
    boolean isAlive() {
        return !admin.session().isClosed()
                && !database().getStore().getMvStore().isClosed();
    }

    H2Session borrow(Options options) {
        synchronized (idle) {
            for (Iterator<H2Session> waiting = idle.iterator(); waiting.hasNext(); ) {
                H2Session session = waiting.next();
                if (session.settings().equals(options.session())) {
                    waiting.remove();
                    return session;
                }
            }
        }
        H2Session session = connect(new Properties(), options.session());
        try {
            options.statements().forEach(sql -> Sql.parse(sql).forEach(each -> session.run(each.text())));
            return session;
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    void giveBack(H2Session session) {
        synchronized (idle) {
            if (!retired && idle.size() < MAX_IDLE && session.session().getDatabase() == database()) {
                idle.push(session);
                return;
            }
        }
        session.close();
    }

    void close() {
        // With its last session gone, H2 forgets the database's name too.
        for (SessionLocal session : database().getSessions(false)) {
            try {
                session.close();
            } catch (DbException e) {
                System.getLogger("org.pjo.sql").log(System.Logger.Level.DEBUG, "Cannot close a session of H2", e);
            }
        }
        retire();
    }

    /**
     * Closes the connections that nobody has borrowed. H2 holds on to one that is dropped unclosed, with its database,
     * and later reports it in the trace file of some other database.
     */
    void retire() {
        synchronized (idle) {
            retired = true;
            idle.forEach(H2Session::close);
            idle.clear();
        }
        admin.close();
    }

    private H2Session connect(Properties settings, Map<String, String> given) {
        try {
            JdbcConnection connection = new JdbcConnection(url, settings, "SA", "", false);
            return new H2Session(connection, (SessionLocal) connection.getSession(), given);
        } catch (SQLException e) {
            throw DbException.convert(e);
        }
    }
}
