package org.pjo.sql.internal.result;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Makes a result, or one item of it, from the current row. */
public interface RowMapper {
    /** Returns the result, whose entities may be incomplete until {@link Loading#finish}. */
    @Nullable
    Object map(ResultSet row, Loading loading) throws SQLException;
}
