package org.pjo.sql.internal.connection;

import java.lang.invoke.MethodHandle;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A result, which H2 has read in full. Only what leads back to the tables is declared here. */
abstract class HeapResultSet extends Face implements ResultSet {
    private static final MethodHandle NEW = Delegates.complete(HeapResultSet.class, ResultSet.class);

    private interface Step {
        void run() throws SQLException;
    }

    private final HeapStatement statement;
    private final ResultSet h2;

    HeapResultSet(HeapStatement statement, ResultSet h2) {
        this.statement = statement;
        this.h2 = h2;
    }

    static ResultSet create(HeapStatement statement, ResultSet h2) {
        try {
            return (ResultSet) NEW.invokeExact(statement, h2);
        } catch (Throwable e) {
            throw Delegates.rethrow(e);
        }
    }

    final ResultSet target() {
        return h2;
    }

    @Override
    public Statement getStatement() {
        return statement;
    }

    @Override
    public void insertRow() throws SQLException {
        touch(h2::insertRow);
    }

    @Override
    public void updateRow() throws SQLException {
        touch(h2::updateRow);
    }

    @Override
    public void deleteRow() throws SQLException {
        touch(h2::deleteRow);
    }

    @Override
    public void refreshRow() throws SQLException {
        touch(h2::refreshRow);
    }

    private void touch(Step step) throws SQLException {
        statement.runner().touch(() -> {
            step.run();
            return true;
        });
    }
}
