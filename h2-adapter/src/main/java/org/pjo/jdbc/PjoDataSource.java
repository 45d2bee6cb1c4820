package org.pjo.jdbc;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.connection.Connections;

/**
 * A data source for a {@code jdbc:pjo:} URL. It holds the heap open from its first connection until {@link #close}, and
 * its connections are cheap, so it needs no pool. It is thread-safe.
 */
public final class PjoDataSource implements DataSource, AutoCloseable {
    private @Nullable String url;
    private @Nullable Connection holder;
    private boolean closed;
    private @Nullable PrintWriter logWriter;
    private int loginTimeout;

    /** Creates a data source that still needs its {@link #setUrl URL}. */
    public PjoDataSource() {}

    /**
     * Creates a data source for a URL.
     *
     * @param url {@code jdbc:pjo:<directory>} or {@code jdbc:pjo:mem:<name>}, with any options after semicolons
     */
    public PjoDataSource(String url) {
        this.url = url;
    }

    /** {@return the URL, or null if none is set} */
    public synchronized @Nullable String getUrl() {
        return url;
    }

    /**
     * Sets the URL, before the first connection.
     *
     * @param url {@code jdbc:pjo:<directory>} or {@code jdbc:pjo:mem:<name>}, with any options after semicolons
     * @throws IllegalStateException if a connection has been made
     */
    public synchronized void setUrl(String url) {
        if (holder != null) {
            throw new IllegalStateException("This data source is in use. Create another for the new URL.");
        }
        this.url = url;
    }

    @Override
    public Connection getConnection() throws SQLException {
        return Connections.openBeside(holder());
    }

    /** Returns a connection. A heap has no users, so the name and the password are ignored. */
    @Override
    public Connection getConnection(@Nullable String user, @Nullable String password) throws SQLException {
        return getConnection();
    }

    /** Refuses new connections. The heap closes when its last connection and factory have closed too. */
    @Override
    public synchronized void close() throws SQLException {
        closed = true;
        if (holder != null) {
            holder.close();
        }
    }

    private synchronized Connection holder() throws SQLException {
        if (closed) {
            throw new SQLException("This data source is closed.", "08003");
        }
        if (url == null) {
            throw new SQLException("This data source has no URL. Call setUrl(\"jdbc:pjo:<directory>\").", "08001");
        }
        if (holder == null) {
            holder = Connections.open(url, new Properties());
        }
        return holder;
    }

    @Override
    public synchronized @Nullable PrintWriter getLogWriter() {
        return logWriter;
    }

    @Override
    public synchronized void setLogWriter(@Nullable PrintWriter out) {
        logWriter = out;
    }

    @Override
    public synchronized int getLoginTimeout() {
        return loginTimeout;
    }

    @Override
    public synchronized void setLoginTimeout(int seconds) {
        loginTimeout = seconds;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException("PJO logs through System.Logger.");
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw new SQLException("This data source is not a " + type.getName() + ".");
        }
        return type.cast(this);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }
}
