package org.pjo.sql.internal.connection;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.pjo.sql.internal.text.Sql;

/** EXECUTE IMMEDIATE. H2's own would run DDL where no {@link Runner} sees it. */
final class ExecuteImmediate {
    private ExecuteImmediate() {}

    /** Works out the text that a statement gives, runs it, and returns its update count. */
    static long run(Runner runner, Sql statement) throws SQLException {
        Sql query = Sql.whole("SELECT " + statement.textAfter(2));
        String text;
        try (Statement h2 = runner.connection().createStatement();
                ResultSet value = runner.run(query, () -> h2.executeQuery(query.text()))) {
            text = value.next() ? value.getString(1) : null;
        }
        long count = 0;
        for (Sql sql : Sql.parse(text)) {
            count = runner.run(sql);
        }
        return count;
    }
}
