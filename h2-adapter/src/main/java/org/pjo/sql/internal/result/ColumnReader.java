package org.pjo.sql.internal.result;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one column of the current row, as a value that outlives the connection. */
public interface ColumnReader {
    @Nullable
    Object read(ResultSet row) throws SQLException;
}
