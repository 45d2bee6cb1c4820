package org.pjo.sql.internal.query;

import java.sql.Connection;
import java.sql.SQLException;
import org.pjo.internal.query.api.QueryHost;
import org.pjo.sql.internal.result.ValueTypes;

/** What a query needs of the entity manager that made it. */
public interface SqlSession {
    /** Work on a connection. */
    interface Work<T> {
        T run(Connection connection) throws SQLException;
    }

    QueryHost host();

    ValueTypes types();

    /** Runs work in the manager's transaction, where what it leaves open stays so until the end, or else in none. */
    <T> T use(Work<T> work) throws SQLException;
}
