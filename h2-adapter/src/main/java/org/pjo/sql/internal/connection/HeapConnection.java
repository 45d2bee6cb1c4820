package org.pjo.sql.internal.connection;

import java.lang.invoke.MethodHandle;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.api.ErrorCode;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.sql.internal.text.Sql;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.error.StoreException;

/** A connection. What it does not declare goes to H2's. */
abstract class HeapConnection extends Face implements Connection {
    private static final MethodHandle NEW = Delegates.complete(HeapConnection.class, Connection.class);

    private record Mark(@Nullable String name, int id) implements Savepoint {
        @Override
        public int getSavepointId() throws SQLException {
            if (name != null) {
                throw DbException.getJdbcSQLException(ErrorCode.SAVEPOINT_IS_NAMED);
            }
            return id;
        }

        @Override
        public String getSavepointName() throws SQLException {
            if (name == null) {
                throw DbException.getJdbcSQLException(ErrorCode.SAVEPOINT_IS_UNNAMED);
            }
            return name;
        }

        String key() {
            return name == null ? "SYSTEM_SAVEPOINT_" + id : name;
        }
    }

    /** Prepares a text in H2. */
    private interface Preparer {
        PreparedStatement prepare(Connection h2, String sql) throws SQLException;
    }

    private final Runner runner;
    private final Source source;
    private final AtomicInteger savepoints = new AtomicInteger();
    private volatile boolean readOnly;

    HeapConnection(Runner runner, Source source) {
        this.runner = runner;
        this.source = source;
    }

    static HeapConnection create(Runner runner, Source source) {
        try {
            return (HeapConnection) (Connection) NEW.invokeExact(runner, source);
        } catch (Throwable e) {
            throw Delegates.rethrow(e);
        }
    }

    final Connection target() throws SQLException {
        return runner.connection();
    }

    final Runner runner() {
        return runner;
    }

    final Source source() {
        return source;
    }

    @Override
    public Statement createStatement() throws SQLException {
        return HeapStatement.create(this, target().createStatement());
    }

    @Override
    public Statement createStatement(int type, int concurrency) throws SQLException {
        return HeapStatement.create(this, target().createStatement(type, concurrency));
    }

    @Override
    public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
        return HeapStatement.create(this, target().createStatement(type, concurrency, holdability));
    }

    @Override
    public PreparedStatement prepareStatement(String sql) throws SQLException {
        return prepare(sql, false, Connection::prepareStatement);
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int type, int concurrency) throws SQLException {
        return prepare(sql, false, (h2, text) -> h2.prepareStatement(text, type, concurrency));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
            throws SQLException {
        return prepare(sql, false, (h2, text) -> h2.prepareStatement(text, type, concurrency, holdability));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int keys) throws SQLException {
        return prepare(sql, keys == Statement.RETURN_GENERATED_KEYS, (h2, text) -> h2.prepareStatement(text, keys));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int[] keys) throws SQLException {
        return prepare(sql, true, (h2, text) -> h2.prepareStatement(text, keys));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, String[] keys) throws SQLException {
        return prepare(sql, true, (h2, text) -> h2.prepareStatement(text, keys));
    }

    @Override
    public CallableStatement prepareCall(String sql) throws SQLException {
        return (CallableStatement) prepare(sql, false, Connection::prepareCall);
    }

    @Override
    public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
        return (CallableStatement) prepare(sql, false, (h2, text) -> h2.prepareCall(text, type, concurrency));
    }

    @Override
    public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability) throws SQLException {
        return (CallableStatement)
                prepare(sql, false, (h2, text) -> h2.prepareCall(text, type, concurrency, holdability));
    }

    private PreparedStatement prepare(String text, boolean wantsKeys, Preparer preparer) throws SQLException {
        List<Sql> parsed = HeapStatement.parse(text);
        // Parameters are numbered through the whole text, so H2 must have all statements that can have any.
        boolean whole = parsed.size() > 1 && parsed.stream().allMatch(sql -> sql.kind() == Sql.Kind.DATA);
        List<Sql> statements = whole ? List.of(Sql.whole(text)) : parsed;
        String first = Runner.runsInH2(statements.get(0)) ? statements.get(0).text() : "";
        Connection h2 = target();
        return HeapPreparedStatement.create(
                this, runner.describe(text, () -> preparer.prepare(h2, first)), statements, wantsKeys);
    }

    @Override
    public DatabaseMetaData getMetaData() throws SQLException {
        runner.checkOpen();
        return MetaData.of(this);
    }

    @Override
    public boolean getAutoCommit() throws SQLException {
        runner.checkOpen();
        return runner.autoCommit();
    }

    @Override
    public void setAutoCommit(boolean on) throws SQLException {
        runner.checkOpen();
        runner.setAutoCommit(on);
    }

    @Override
    public void commit() throws SQLException {
        runner.end(true);
    }

    @Override
    public void rollback() throws SQLException {
        runner.end(false);
    }

    @Override
    public Savepoint setSavepoint() throws SQLException {
        return set(new Mark(null, savepoints.getAndIncrement()));
    }

    @Override
    public Savepoint setSavepoint(String name) throws SQLException {
        return set(new Mark(name, savepoints.getAndIncrement()));
    }

    private Savepoint set(Mark mark) throws SQLException {
        runner.savepoint(mark.key());
        return mark;
    }

    @Override
    public void rollback(Savepoint savepoint) throws SQLException {
        runner.rollbackTo(own(savepoint).key());
    }

    /** As in H2, a savepoint lasts until its transaction ends. */
    @Override
    public void releaseSavepoint(Savepoint savepoint) throws SQLException {
        own(savepoint);
    }

    private static Mark own(@Nullable Savepoint savepoint) throws SQLException {
        if (savepoint instanceof Mark mark) {
            return mark;
        }
        throw DbException.getJdbcSQLException(ErrorCode.SAVEPOINT_IS_INVALID_1, String.valueOf(savepoint));
    }

    @Override
    public int getTransactionIsolation() throws SQLException {
        runner.checkOpen();
        return TRANSACTION_READ_COMMITTED;
    }

    @Override
    public void setTransactionIsolation(int level) throws SQLException {
        runner.checkOpen();
        if (!MetaData.supportsIsolation(level)) {
            throw Errors.unsupported("isolation above READ COMMITTED", "Lock rows with SELECT ... FOR UPDATE.")
                    .getSQLException();
        }
    }

    @Override
    public boolean isReadOnly() throws SQLException {
        runner.checkOpen();
        return readOnly;
    }

    /** As in H2, this is only a hint. */
    @Override
    public void setReadOnly(boolean value) throws SQLException {
        runner.checkOpen();
        readOnly = value;
    }

    @Override
    public void setSchema(String schema) throws SQLException {
        runner.markChanged();
        runner.describe(null, () -> {
            target().setSchema(schema);
            return true;
        });
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        runner.checkOpen();
        return null;
    }

    @Override
    public void clearWarnings() throws SQLException {
        runner.checkOpen();
    }

    @Override
    public boolean isValid(int timeout) {
        return runner.isValid();
    }

    @Override
    public boolean isClosed() {
        return runner.isClosed();
    }

    @Override
    public void abort(Executor executor) throws SQLException {
        close();
    }

    /** Rolls back a transaction of its own. */
    @Override
    public void close() throws SQLException {
        synchronized (runner) {
            if (runner.isClosed()) {
                return;
            }
            try {
                try {
                    runner.close();
                } finally {
                    source.release();
                }
            } catch (DbException | StoreException | HeapException e) {
                throw Errors.toSql(e, null);
            }
        }
    }

    @Override
    public String toString() {
        return "Connection to " + runner.options().url();
    }
}
