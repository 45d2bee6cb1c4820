package org.pjo.sql.internal.connection;

import org.jspecify.annotations.Nullable;
import java.sql.SQLException;
/** Work on H2's JDBC objects. */
@FunctionalInterface
interface Call<T extends @Nullable Object> {
    T run() throws SQLException;
}
