package org.pjo.internal.manager;

import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL of one entity manager. It runs in whichever transaction that manager has at the time. */
public interface ManagerSql {
    /** Makes a native query, whose result has a class, a named mapping or neither. */
    Query nativeQuery(String sql, @Nullable Class<?> resultClass, @Nullable String resultMapping);

    /** Makes a query for which {@link UnitSql#isNamed} holds. */
    Query namedQuery(String name, @Nullable Class<?> resultClass);

    /** Makes a call of a stored procedure. */
    StoredProcedureQuery procedure(String name, List<Class<?>> resultClasses, List<String> resultMappings);

    /** Makes a named call of a stored procedure, or throws {@code IllegalArgumentException}. */
    StoredProcedureQuery namedProcedure(String name);

    /** Flushes as a query would, and runs work on the connection. */
    <C, T> T withConnection(ConnectionFunction<C, T> work);

    /** Returns a lazy {@code java.sql.Connection} that never flushes, and that need not be closed. */
    Object connection();
}
