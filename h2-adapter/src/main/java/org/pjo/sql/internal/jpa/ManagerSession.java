package org.pjo.sql.internal.jpa;

import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.manager.ManagerSql;
import org.pjo.internal.query.api.QueryHost;
import org.pjo.sql.internal.connection.TransactionOwner;
import org.pjo.sql.internal.query.SqlFailures;
import org.pjo.sql.internal.query.SqlQueries;
import org.pjo.sql.internal.query.SqlSession;
import org.pjo.sql.internal.result.ValueTypes;
import org.pjo.store.internal.Transaction;

/**
 * The SQL of one entity manager. It holds one connection from a transaction's first statement to its end, so that
 * variables and temporary tables last as long. Outside a transaction it holds one only while a query runs.
 */
final class ManagerSession implements ManagerSql, SqlSession, TransactionOwner {
    private final UnitSession unit;
    private final SqlQueries queries;
    private final QueryHost host;
    private final PersistenceContext context;
    private final Runnable release = this::release;
    private @Nullable Connection held;
    private @Nullable Connection handle;

    ManagerSession(UnitSession unit, SqlQueries queries, QueryHost host) {
        this.unit = unit;
        this.queries = queries;
        this.host = host;
        this.context = host.context();
    }

    @Override
    public QueryHost host() {
        return host;
    }

    @Override
    public @Nullable Transaction get() {
        return context.isActive() ? context.transaction() : null;
    }

    @Override
    public boolean commitSoFar() {
        return context.local().commitSoFar(release);
    }

    @Override
    public ValueTypes types() {
        return unit.types();
    }

    @Override
    public <T> T use(Work<T> work) throws SQLException {
        boolean borrowed = held == null;
        try {
            return work.run(hold());
        } finally {
            if (borrowed && !context.isActive()) {
                context.local().cancelCloseAtEnd(release);
                release();
            }
        }
    }

    private Connection hold() throws SQLException {
        // Statement.getConnection() lets the application close it.
        if (held == null || held.isClosed()) {
            held = unit.connect(this);
            context.local().closeAtEnd(release);
        }
        return held;
    }

    private void release() {
        Connection connection = held;
        held = null;
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            throw SqlFailures.translate(e);
        }
    }

    @Override
    public Query nativeQuery(String sql, @Nullable Class<?> resultClass, @Nullable String resultMapping) {
        return queries.create(this, sql, resultClass, resultMapping);
    }

    @Override
    public Query namedQuery(String name, @Nullable Class<?> resultClass) {
        return queries.named(this, name, resultClass);
    }

    @Override
    public StoredProcedureQuery procedure(String name, List<Class<?>> resultClasses, List<String> resultMappings) {
        return queries.procedure(this, name, resultClasses, resultMappings);
    }

    @Override
    public StoredProcedureQuery namedProcedure(String name) {
        return queries.namedProcedure(this, name);
    }

    @Override
    @SuppressWarnings("unchecked") // The specification lets the caller name the connection's class.
    public <C, T> T withConnection(ConnectionFunction<C, T> work) {
        if (context.flushMode() == FlushModeType.AUTO) {
            context.autoFlush();
        }
        try {
            return use(connection -> {
                try {
                    return work.apply((C) connection());
                } catch (RuntimeException | SQLException e) {
                    throw e;
                } catch (Exception e) {
                    throw new PersistenceException(e.getMessage(), e);
                }
            });
        } catch (SQLException e) {
            throw SqlFailures.translate(e);
        }
    }

    @Override
    public Connection connection() {
        if (handle == null) {
            handle = (Connection) Proxy.newProxyInstance(
                    ManagerSession.class.getClassLoader(), new Class<?>[] {Connection.class}, this::forward);
        }
        return handle;
    }

    /** The entity manager owns the connection and its mode, so the application's handle changes neither. */
    private @Nullable Object forward(Object proxy, Method method, Object[] arguments) throws Throwable {
        boolean usable = host.isOpen() || context.isActive();
        return switch (method.getName()) {
            case "close", "setAutoCommit" -> null;
            case "getAutoCommit" -> !context.isActive();
            case "isClosed" -> !usable;
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "the connection of a PJO entity manager";
            default -> {
                if (!usable) {
                    throw new SQLException("The entity manager of this connection is closed.", "08003");
                }
                try {
                    yield method.invoke(hold(), arguments);
                } catch (InvocationTargetException e) {
                    throw e.getCause();
                }
            }
        };
    }
}
