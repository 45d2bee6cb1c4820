package org.pjo.sql.internal.connection;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Optional;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;

/** H2's metadata, read from the present catalog, with the answers that differ on a heap. */
final class MetaData implements InvocationHandler {
    private final HeapConnection connection;

    private MetaData(HeapConnection connection) {
        this.connection = connection;
    }

    static DatabaseMetaData of(HeapConnection connection) {
        return (DatabaseMetaData) Proxy.newProxyInstance(
                MetaData.class.getClassLoader(), new Class<?>[] {DatabaseMetaData.class}, new MetaData(connection));
    }

    /** The lower level is met by the higher. */
    static boolean supportsIsolation(int level) {
        return level == Connection.TRANSACTION_READ_COMMITTED || level == Connection.TRANSACTION_READ_UNCOMMITTED;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws SQLException {
        return switch (method.getName()) {
            case "getConnection" -> connection;
            case "getURL" -> connection.runner().options().url();
            case "getDatabaseProductName" -> "H2";
            case "supportsTransactionIsolationLevel" -> supportsIsolation((Integer) arguments[0]);
            case "isWrapperFor" -> ((Class<?>) arguments[0]).isInstance(proxy);
            case "unwrap" ->
                ((Class<?>) arguments[0]).isInstance(proxy) ? proxy : connection.unwrap((Class<?>) arguments[0]);
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "Metadata of " + connection;
            default ->
                connection
                        .runner()
                        .describe(null, () -> Optional.ofNullable(ask(method, arguments)))
                        .orElse(null);
        };
    }

    private @Nullable Object ask(Method method, Object[] arguments) throws SQLException {
        try {
            return method.invoke(connection.target().getMetaData(), arguments);
        } catch (ReflectiveOperationException e) {
            throw DbException.toSQLException(e.getCause() == null ? e : e.getCause());
        }
    }
}
