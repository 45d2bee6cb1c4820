package org.pjo.sql.internal.connection;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Work on H2's JDBC objects. */
@FunctionalInterface
interface Call<T extends @Nullable Object> {
    T run() throws SQLException;
}
