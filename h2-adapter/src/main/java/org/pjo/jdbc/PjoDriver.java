package org.pjo.jdbc;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.connection.Connections;

/**
 * The JDBC driver for {@code jdbc:pjo:<directory>} and {@code jdbc:pjo:mem:<name>}. {@link DriverManager} finds it by
 * itself. Connections and entity manager factories on one heap share its data.
 */
public final class PjoDriver implements Driver {
    static {
        try {
            DriverManager.registerDriver(new PjoDriver());
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Creates the driver. */
    public PjoDriver() {}

    @Override
    public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
        return acceptsURL(url) ? Connections.open(url, info == null ? new Properties() : info) : null;
    }

    @Override
    public boolean acceptsURL(@Nullable String url) throws SQLException {
        if (url == null) {
            throw new SQLException("The JDBC URL is null. Give jdbc:pjo:<directory> or jdbc:pjo:mem:<name>.", "08001");
        }
        return url.startsWith("jdbc:pjo:");
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info) {
        DriverPropertyInfo durability =
                new DriverPropertyInfo("pjo.durability", info == null ? null : info.getProperty("pjo.durability"));
        durability.description = "What a commit survives: power loss (sync) or the end of the process (process).";
        durability.choices = new String[] {"sync", "process"};
        return new DriverPropertyInfo[] {durability};
    }

    @Override
    public int getMajorVersion() {
        return 0;
    }

    @Override
    public int getMinorVersion() {
        return 1;
    }

    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException("PJO logs through System.Logger.");
    }
}
