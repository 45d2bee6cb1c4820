package org.pjo.sql.internal.connection;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.h2.api.ErrorCode;
import org.h2.command.CommandInterface;
import org.h2.expression.ParameterInterface;
import org.h2.jdbc.JdbcPreparedStatement;
import org.h2.message.DbException;
import org.h2.tools.SimpleResultSet;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.text.Sql;

/** A prepared or callable statement. It runs its own batches, since each entry must be undone on its own. */
abstract class HeapPreparedStatement extends HeapStatement implements PreparedStatement {
    private static final MethodHandle NEW = Delegates.complete(HeapPreparedStatement.class, PreparedStatement.class);

    /** JDBC has no way to read a statement's parameters back. */
    private static final VarHandle COMMAND = commandField();

    /** Few applications need this class, and it is large. */
    private static final class Callable {
        static final MethodHandle NEW = Delegates.complete(HeapPreparedStatement.class, CallableStatement.class);
    }

    private final PreparedStatement h2;
    private final List<Sql> statements;
    private final boolean wantsKeys;
    private final List<Value[]> batch = new ArrayList<>();
    private @Nullable SimpleResultSet batchKeys;

    HeapPreparedStatement(HeapConnection connection, PreparedStatement h2, List<Sql> statements, boolean wantsKeys) {
        super(connection, h2);
        this.h2 = h2;
        this.statements = statements;
        this.wantsKeys = wantsKeys;
    }

    static PreparedStatement create(
            HeapConnection connection, PreparedStatement h2, List<Sql> statements, boolean wantsKeys) {
        try {
            if (h2 instanceof CallableStatement) {
                return (CallableStatement) Callable.NEW.invokeExact(connection, h2, statements, wantsKeys);
            }
            return (PreparedStatement) NEW.invokeExact(connection, h2, statements, wantsKeys);
        } catch (Throwable e) {
            throw Delegates.rethrow(e);
        }
    }

    private static VarHandle commandField() {
        try {
            return MethodHandles.privateLookupIn(JdbcPreparedStatement.class, MethodHandles.lookup())
                    .findVarHandle(JdbcPreparedStatement.class, "command", CommandInterface.class);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    final Statement target() throws SQLException {
        return super.target();
    }

    @Override
    public ResultSet executeQuery() throws SQLException {
        return HeapResultSet.create(this, run(statements, h2::executeQuery, null));
    }

    @Override
    public boolean execute() throws SQLException {
        batchKeys = null;
        return run(statements, h2::execute, rows -> false);
    }

    @Override
    public int executeUpdate() throws SQLException {
        return narrow(executeLargeUpdate());
    }

    @Override
    public long executeLargeUpdate() throws SQLException {
        batchKeys = null;
        return run(statements, h2::executeLargeUpdate, rows -> rows);
    }

    @Override
    public ResultSetMetaData getMetaData() throws SQLException {
        return runner().describe(null, h2::getMetaData);
    }

    @Override
    public void addBatch() throws SQLException {
        List<? extends ParameterInterface> parameters = parameters();
        Value[] values = new Value[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            if (!parameters.get(i).isValueSet()) {
                throw DbException.getJdbcSQLException(ErrorCode.PARAMETER_NOT_SET_1, "#" + (i + 1));
            }
            values[i] = parameters.get(i).getParamValue();
        }
        batch.add(values);
    }

    @Override
    public void clearBatch() {
        batch.clear();
    }

    @Override
    public long[] executeLargeBatch() throws SQLException {
        List<Value[]> entries = List.copyOf(batch);
        batch.clear();
        SimpleResultSet keys = new SimpleResultSet();
        keys.setAutoClose(false);
        boolean together = statements.size() == 1 && statements.get(0).kind() == Sql.Kind.DATA;
        try {
            return runBatch(entries.size(), together, position -> {
                List<? extends ParameterInterface> parameters = parameters();
                for (int i = 0; i < parameters.size(); i++) {
                    parameters.get(i).setValue(entries.get(position)[i], false);
                }
                long rows = executeLargeUpdate();
                if (wantsKeys) {
                    addKeys(keys);
                }
                return rows;
            });
        } finally {
            batchKeys = keys;
        }
    }

    @Override
    public ResultSet getGeneratedKeys() throws SQLException {
        return batchKeys == null ? super.getGeneratedKeys() : HeapResultSet.create(this, batchKeys);
    }

    private void addKeys(SimpleResultSet all) throws SQLException {
        try (ResultSet keys = h2.getGeneratedKeys()) {
            ResultSetMetaData columns = keys.getMetaData();
            for (int i = all.getColumnCount() + 1; i <= columns.getColumnCount(); i++) {
                all.addColumn(
                        columns.getColumnLabel(i),
                        columns.getColumnType(i),
                        columns.getPrecision(i),
                        columns.getScale(i));
            }
            while (keys.next()) {
                Object[] row = new Object[columns.getColumnCount()];
                for (int i = 0; i < row.length; i++) {
                    row[i] = keys.getObject(i + 1);
                }
                all.addRow(row);
            }
        }
    }

    private List<? extends ParameterInterface> parameters() throws SQLException {
        if (isClosed()) {
            throw DbException.getJdbcSQLException(ErrorCode.OBJECT_CLOSED);
        }
        return ((CommandInterface) COMMAND.get((JdbcPreparedStatement) h2)).getParameters();
    }
}
