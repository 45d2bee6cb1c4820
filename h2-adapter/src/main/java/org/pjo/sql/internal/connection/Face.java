package org.pjo.sql.internal.connection;

import java.sql.SQLException;
import java.sql.Wrapper;

/** A JDBC object that wraps one of H2's, and never gives that away: H2's own would commit nothing. */
abstract class Face implements Wrapper {
    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        if (!isWrapperFor(type)) {
            throw new SQLException("This object of PJO's driver is not a " + type.getName() + ".", "HY000");
        }
        return type.cast(this);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }
}
