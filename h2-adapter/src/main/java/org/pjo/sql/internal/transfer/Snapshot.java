package org.pjo.sql.internal.transfer;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.Constants;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;

/** Has a source's connection read one state, a row at a time, and then puts its settings back. */
final class Snapshot implements AutoCloseable {
    private final Connection source;
    private final boolean autoCommit;
    private final int isolation;
    /** The session of an embedded H2 that would otherwise gather a whole table before it gave a row. */
    private final @Nullable SessionLocal eager;

    Snapshot(Connection source, boolean h2) throws SQLException {
        this.source = source;
        autoCommit = source.getAutoCommit();
        isolation = source.getTransactionIsolation();
        if (autoCommit) {
            int level = h2 ? Constants.TRANSACTION_SNAPSHOT : Connection.TRANSACTION_SERIALIZABLE;
            if (source.getMetaData().supportsTransactionIsolationLevel(level)) {
                source.setTransactionIsolation(level);
            }
            source.setAutoCommit(false);
        }
        eager = h2
                        && source.isWrapperFor(JdbcConnection.class)
                        && source.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session
                        && !session.isLazyQueryExecution()
                ? session
                : null;
        if (eager != null) {
            eager.setLazyQueryExecution(true);
        }
    }

    Connection connection() {
        return source;
    }

    @Override
    public void close() throws SQLException {
        if (eager != null) {
            eager.setLazyQueryExecution(false);
        }
        if (autoCommit) {
            source.rollback();
            source.setAutoCommit(true);
            source.setTransactionIsolation(isolation);
        }
    }
}
