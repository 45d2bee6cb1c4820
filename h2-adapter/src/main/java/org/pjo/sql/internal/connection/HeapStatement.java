package org.pjo.sql.internal.connection;

import java.lang.invoke.MethodHandle;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.h2.api.ErrorCode;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.text.Sql;
import org.pjo.sql.internal.value.Errors;

/** A statement. H2's runs the first statement of a text and holds its result, unless that is not H2's to run. */
abstract class HeapStatement extends Face implements Statement {
    private static final MethodHandle NEW = Delegates.complete(HeapStatement.class, Statement.class);
    private static final long IN_H2 = -2;

    /** Runs a text on H2's statement. */
    private interface Text<T> {
        T run(String sql) throws SQLException;
    }

    /** Runs one entry of a batch. */
    interface Entry {
        long run(int position) throws SQLException;
    }

    private final HeapConnection connection;
    private final Statement h2;
    private final List<String> batch = new ArrayList<>();

    /** The update count of a statement that H2's did not run; -1 once it has been passed. */
    private long count = IN_H2;

    HeapStatement(HeapConnection connection, Statement h2) {
        this.connection = connection;
        this.h2 = h2;
    }

    static Statement create(HeapConnection connection, Statement h2) {
        try {
            return (Statement) NEW.invokeExact(connection, h2);
        } catch (Throwable e) {
            throw Delegates.rethrow(e);
        }
    }

    static List<Sql> parse(String text) throws SQLException {
        try {
            return Sql.parse(text);
        } catch (DbException e) {
            throw Errors.toSql(e, text);
        }
    }

    /** Returns H2's statement, unless its session has gone on to another connection. */
    Statement target() throws SQLException {
        runner().checkOpen();
        return h2;
    }

    final Runner runner() {
        return connection.runner();
    }

    /**
     * Runs statements in turn, and returns the result of the first.
     *
     * @param ofCount makes that result from an update count; null if it must be rows
     */
    final <T> T run(List<Sql> statements, Call<T> first, @Nullable LongFunction<T> ofCount) throws SQLException {
        T result;
        count = IN_H2;
        if (Runner.runsInH2(statements.get(0))) {
            result = runner().run(statements.get(0), first);
        } else if (ofCount == null || isClosed()) {
            throw DbException.getJdbcSQLException(
                    ofCount == null ? ErrorCode.METHOD_ONLY_ALLOWED_FOR_QUERY : ErrorCode.OBJECT_CLOSED);
        } else {
            count = runner().run(statements.get(0));
            result = ofCount.apply(count);
        }
        for (int i = 1; i < statements.size(); i++) {
            runner().run(statements.get(i));
        }
        return result;
    }

    private <T> T run(String text, Text<T> first, @Nullable LongFunction<T> ofCount) throws SQLException {
        if (this instanceof PreparedStatement) {
            throw DbException.getJdbcSQLException(ErrorCode.METHOD_NOT_ALLOWED_FOR_PREPARED_STATEMENT);
        }
        List<Sql> statements = parse(text);
        return run(statements, () -> first.run(statements.get(0).text()), ofCount);
    }

    @Override
    public ResultSet executeQuery(String sql) throws SQLException {
        return HeapResultSet.create(this, run(sql, h2::executeQuery, null));
    }

    @Override
    public boolean execute(String sql) throws SQLException {
        return run(sql, h2::execute, rows -> false);
    }

    @Override
    public boolean execute(String sql, int keys) throws SQLException {
        return run(sql, text -> h2.execute(text, keys), rows -> false);
    }

    @Override
    public boolean execute(String sql, int[] keys) throws SQLException {
        return run(sql, text -> h2.execute(text, keys), rows -> false);
    }

    @Override
    public boolean execute(String sql, String[] keys) throws SQLException {
        return run(sql, text -> h2.execute(text, keys), rows -> false);
    }

    @Override
    public long executeLargeUpdate(String sql) throws SQLException {
        return run(sql, h2::executeLargeUpdate, rows -> rows);
    }

    @Override
    public long executeLargeUpdate(String sql, int keys) throws SQLException {
        return run(sql, text -> h2.executeLargeUpdate(text, keys), rows -> rows);
    }

    @Override
    public long executeLargeUpdate(String sql, int[] keys) throws SQLException {
        return run(sql, text -> h2.executeLargeUpdate(text, keys), rows -> rows);
    }

    @Override
    public long executeLargeUpdate(String sql, String[] keys) throws SQLException {
        return run(sql, text -> h2.executeLargeUpdate(text, keys), rows -> rows);
    }

    @Override
    public int executeUpdate(String sql) throws SQLException {
        return narrow(executeLargeUpdate(sql));
    }

    @Override
    public int executeUpdate(String sql, int keys) throws SQLException {
        return narrow(executeLargeUpdate(sql, keys));
    }

    @Override
    public int executeUpdate(String sql, int[] keys) throws SQLException {
        return narrow(executeLargeUpdate(sql, keys));
    }

    @Override
    public int executeUpdate(String sql, String[] keys) throws SQLException {
        return narrow(executeLargeUpdate(sql, keys));
    }

    static int narrow(long rows) {
        return rows > Integer.MAX_VALUE ? SUCCESS_NO_INFO : (int) rows;
    }

    @Override
    public void addBatch(String sql) throws SQLException {
        if (this instanceof PreparedStatement) {
            throw DbException.getJdbcSQLException(ErrorCode.METHOD_NOT_ALLOWED_FOR_PREPARED_STATEMENT);
        }
        batch.add(sql);
    }

    @Override
    public void clearBatch() throws SQLException {
        batch.clear();
    }

    @Override
    public int[] executeBatch() throws SQLException {
        return Arrays.stream(executeLargeBatch())
                .mapToInt(HeapStatement::narrow)
                .toArray();
    }

    @Override
    public long[] executeLargeBatch() throws SQLException {
        List<String> texts = List.copyOf(batch);
        batch.clear();
        return runBatch(texts.size(), false, position -> executeLargeUpdate(texts.get(position)));
    }

    /**
     * Runs all entries, as H2 does, also after one has failed.
     *
     * @param together whether they may share one transaction in auto-commit mode
     */
    final long[] runBatch(int size, boolean together, Entry entry) throws SQLException {
        List<SQLException> failures = new ArrayList<>();
        Call<long[]> all = () -> {
            long[] counts = new long[size];
            for (int position = 0; position < size; position++) {
                try {
                    counts[position] = entry.run(position);
                } catch (SQLException e) {
                    if (together && e.getErrorCode() == ErrorCode.DEADLOCK_1) {
                        // The entries before it have been rolled back too.
                        throw e;
                    }
                    counts[position] = EXECUTE_FAILED;
                    failures.add(e);
                }
            }
            return counts;
        };
        long[] counts = together ? runner().batch(all) : all.run();
        if (failures.isEmpty()) {
            return counts;
        }
        for (int i = 1; i < failures.size(); i++) {
            failures.get(i - 1).setNextException(failures.get(i));
        }
        SQLException first = failures.get(0);
        SQLException failure =
                new BatchUpdateException(first.getMessage(), first.getSQLState(), first.getErrorCode(), counts, first);
        failure.setNextException(first);
        throw failure;
    }

    @Override
    public @Nullable ResultSet getResultSet() throws SQLException {
        ResultSet rows = count == IN_H2 ? target().getResultSet() : null;
        return rows == null ? null : HeapResultSet.create(this, rows);
    }

    @Override
    public ResultSet getGeneratedKeys() throws SQLException {
        return HeapResultSet.create(this, target().getGeneratedKeys());
    }

    @Override
    public int getUpdateCount() throws SQLException {
        return narrow(getLargeUpdateCount());
    }

    @Override
    public long getLargeUpdateCount() throws SQLException {
        return count == IN_H2 ? target().getLargeUpdateCount() : count;
    }

    @Override
    public boolean getMoreResults() throws SQLException {
        return getMoreResults(CLOSE_CURRENT_RESULT);
    }

    @Override
    public boolean getMoreResults(int current) throws SQLException {
        count = count == IN_H2 ? IN_H2 : -1;
        return target().getMoreResults(current);
    }

    @Override
    public Connection getConnection() {
        return connection;
    }

    @Override
    public boolean isClosed() throws SQLException {
        return runner().isClosed() || h2.isClosed();
    }

    @Override
    public void close() throws SQLException {
        if (!runner().isClosed()) {
            h2.close();
        }
    }

    @Override
    public String toString() {
        return h2.toString();
    }
}
