package org.pjo.sql.internal.connection;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.sql.internal.ddl.Ddl;
import org.pjo.sql.internal.dictionary.Dictionary;
import org.pjo.sql.internal.dictionary.H2Session;
import org.pjo.sql.internal.dictionary.Options;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.table.StatementAccess;
import org.pjo.sql.internal.text.Sql;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.error.StoreException;

/**
 * Runs a connection's statements. H2 tells a table of no commit, rollback or failure, so they are all driven from here.
 * H2's session follows, for its temporary tables and its clock, and it knows whether auto-commit is on.
 */
final class Runner {
    private final Store store;
    private final Dictionary dictionary;
    private final Options options;
    private final Transactions transactions;
    private volatile @Nullable H2Session h2;
    private volatile boolean closed;
    private boolean reusable = true;

    Runner(Store store, Dictionary dictionary, Options options, Transactions transactions) {
        this.store = store;
        this.dictionary = dictionary;
        this.options = options;
        this.transactions = transactions;
    }

    Options options() {
        return options;
    }

    boolean isJoined() {
        return transactions.isJoined();
    }

    boolean isClosed() {
        return closed;
    }

    boolean isValid() {
        H2Session running = h2;
        return !closed && (running == null || !running.session().isClosed());
    }

    void checkOpen() throws SQLException {
        if (closed) {
            throw DbException.getJdbcSQLException(ErrorCode.OBJECT_CLOSED);
        }
    }

    /** Returns H2's connection, starting H2 if need be. */
    JdbcConnection connection() throws SQLException {
        return translating(null, () -> h2().connection());
    }

    /** Keeps the session from serving another connection. */
    synchronized void markChanged() {
        reusable = false;
    }

    synchronized boolean autoCommit() {
        H2Session running = h2;
        return !isJoined() && (running == null || running.session().getAutoCommit());
    }

    synchronized void setAutoCommit(boolean on) throws SQLException {
        if (on != autoCommit()) {
            end(true);
            connection().setAutoCommit(on);
        }
    }

    synchronized void end(boolean commit) throws SQLException {
        checkOpen();
        if (isJoined()) {
            throw new SQLException(
                    "This connection is part of an entity manager's transaction. Commit or roll back that transaction instead.",
                    "2D000");
        }
        translating(null, () -> {
            endOwn(commit);
            return true;
        });
    }

    /** Runs work that reads only what is declared. */
    synchronized <T extends @Nullable Object> T describe(@Nullable String sql, Call<T> call) throws SQLException {
        return translating(sql, () -> withRows(null, isJoined() ? null : transaction(), call));
    }

    /** Runs work on rows for which H2 writes the SQL. */
    synchronized <T extends @Nullable Object> T touch(Call<T> call) throws SQLException {
        return translating(null, () -> withRows(null, transaction(), call));
    }

    /** Runs a statement of a kind that {@link #runsInH2}. */
    synchronized <T extends @Nullable Object> T run(Sql sql, Call<T> inH2) throws SQLException {
        return translating(sql.text(), () -> switch (sql.kind()) {
            case DATA -> withRows(sql, transaction(), inH2);
            case TRUNCATE -> truncate(sql, inH2);
            case DDL -> define(sql, inH2);
            default -> set(sql, inH2);
        });
    }

    static boolean runsInH2(Sql sql) {
        return sql.kind().compareTo(Sql.Kind.SESSION) <= 0;
    }

    /** Runs any statement, and returns its update count. Rows that it gives are dropped. */
    synchronized long run(Sql sql) throws SQLException {
        if (runsInH2(sql)) {
            try (Statement statement = connection().createStatement()) {
                return run(sql, () -> statement.execute(sql.text()) ? 0 : statement.getLargeUpdateCount());
            }
        }
        return translating(sql.text(), () -> {
            switch (sql.kind()) {
                case COMMIT, ROLLBACK -> end(sql.kind() == Sql.Kind.COMMIT);
                case BEGIN -> mirror(sql.text());
                case SAVEPOINT -> savepoint(sql.lastName());
                case ROLLBACK_TO_SAVEPOINT -> rollbackTo(sql.lastName());
                case RUNSCRIPT -> {
                    return RunScript.run(this, sql.text());
                }
                case EXECUTE_IMMEDIATE -> {
                    return ExecuteImmediate.run(this, sql);
                }
                default -> checkOpen();
            }
            return 0L;
        });
    }

    /** Runs a batch, in auto-commit mode as one transaction, so that it costs one flush. */
    synchronized <T> T batch(Call<T> statements) throws SQLException {
        if (!autoCommit()) {
            return statements.run();
        }
        setAutoCommit(false);
        boolean ran = false;
        try {
            T result = statements.run();
            ran = true;
            return result;
        } finally {
            try {
                end(ran);
            } finally {
                connection().setAutoCommit(true);
            }
        }
    }

    synchronized void savepoint(String name) throws SQLException {
        translating(null, () -> {
            transaction();
            transactions.savepoint(name);
            return mirror("SAVEPOINT " + Names.quote(name));
        });
    }

    synchronized void rollbackTo(String name) throws SQLException {
        translating(null, () -> {
            transaction();
            transactions.rollbackTo(name);
            return mirror("ROLLBACK TO SAVEPOINT " + Names.quote(name));
        });
    }

    synchronized void close() {
        closed = true;
        H2Session running = h2;
        h2 = null;
        try {
            transactions.end(false);
        } finally {
            if (running != null
                    && reusable
                    && !running.session().isClosed()
                    && running.session().getVariableNames().length == 0) {
                running.session().rollback();
                running.session().setAutoCommit(true);
                running.session().setQueryTimeout(0);
                dictionary.giveBack(running);
            } else if (running != null) {
                running.close();
            }
        }
    }

    private H2Session h2() throws SQLException {
        H2Session running = h2;
        return running != null ? running : borrow();
    }

    private synchronized H2Session borrow() throws SQLException {
        checkOpen();
        H2Session running = h2;
        if (running == null) {
            running = dictionary.borrow(options);
            h2 = running;
        }
        return running;
    }

    private @Nullable Transaction transaction() throws SQLException {
        SessionLocal session = h2().session();
        return transactions.forStatement(session.getAutoCommit(), session.getLockTimeout());
    }

    private long mirror(String sql) throws SQLException {
        return isJoined() ? 0 : h2().run(sql);
    }

    private void endOwn(boolean commit) {
        H2Session running = h2;
        boolean committed = false;
        try {
            transactions.end(commit);
            committed = commit;
        } finally {
            if (running != null && committed) {
                running.session().commit(false);
            } else if (running != null) {
                running.session().rollback();
            }
        }
    }

    private <T extends @Nullable Object> T withRows(@Nullable Sql sql, @Nullable Transaction transaction, Call<T> call)
            throws SQLException {
        boolean optimistic = sql != null && sql.isPlainWrite();
        try {
            return attempt(sql, transaction, optimistic, call);
        } catch (SQLException | RuntimeException e) {
            if (optimistic && Errors.isCausedBy(e, StaleRowException.class)) {
                return attempt(sql, transaction, false, call);
            }
            throw e;
        }
    }

    private <T extends @Nullable Object> T attempt(
            @Nullable Sql sql, @Nullable Transaction transaction, boolean optimistic, Call<T> call)
            throws SQLException {
        SessionLocal session = h2().session();
        dictionary.share(transaction != null);
        try {
            StatementAccess access = new StatementAccess(store, transaction, session, optimistic);
            boolean truncates = sql != null && sql.kind() == Sql.Kind.TRUNCATE;
            if (truncates) {
                access.allowTruncate();
            }
            access.enter();
            try {
                long declared = session.getDatabase().getModificationMetaId();
                T result = call.run();
                if (declared != session.getDatabase().getModificationMetaId()) {
                    new Ddl(store, dictionary, session).refuseUnstored();
                }
                if (truncates) {
                    dictionary.counters().catchUpAll();
                } else if (access.hasWritten() || (sql != null && sql.namesSequence())) {
                    dictionary.counters().catchUp();
                }
                access.finish();
                return result;
            } catch (SQLException | RuntimeException | Error e) {
                undo(access, e);
                throw e;
            } finally {
                access.leave();
            }
        } finally {
            dictionary.unshare();
        }
    }

    private void undo(StatementAccess access, Throwable failure) {
        try {
            access.abandon();
            LockException lock = Errors.cause(failure, LockException.class);
            if (lock != null && lock.isDeadlock() && !isJoined()) {
                endOwn(false);
            }
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    /** As in H2 it commits, except in someone else's transaction, which it is then part of. */
    private <T extends @Nullable Object> T truncate(Sql sql, Call<T> inH2) throws SQLException {
        if (isJoined()) {
            return withRows(sql, transaction(), inH2);
        }
        transactions.end(true);
        return withRows(sql, null, inH2);
    }

    private <T extends @Nullable Object> T define(Sql sql, Call<T> inH2) throws SQLException {
        boolean commits = !sql.has("TRANSACTIONAL") && !(sql.isAlter() && sql.has("SEQUENCE"));
        boolean besideTransaction = isJoined() && transaction() != null && !(commits && transactions.commitJoined());
        if (!isJoined()) {
            transactions.end(true);
        }
        List<T> result = new ArrayList<>();
        new Ddl(store, dictionary, h2().session()).run(sql, besideTransaction, () -> {
            try {
                result.add(0, inH2.run());
            } catch (SQLException e) {
                throw DbException.convert(e);
            }
        });
        return result.get(0);
    }

    private <T extends @Nullable Object> T set(Sql sql, Call<T> inH2) throws SQLException {
        reusable = false;
        if (isJoined() && sql.has("AUTOCOMMIT")) {
            throw Errors.unsupported("SET AUTOCOMMIT in an entity manager's transaction", "Leave it out.");
        }
        T result = withRows(sql, transaction(), inH2);
        if (autoCommit()) {
            endOwn(true);
        }
        return result;
    }

    private static <T extends @Nullable Object> T translating(@Nullable String sql, Call<T> call) throws SQLException {
        try {
            return call.run();
        } catch (DbException | StoreException | HeapException e) {
            throw Errors.toSql(e, sql);
        }
    }
}
