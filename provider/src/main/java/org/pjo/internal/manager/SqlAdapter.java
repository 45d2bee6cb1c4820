package org.pjo.internal.manager;

import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.Store;

/** All that needs SQL. The provider has none; {@code ServiceLoader} finds an adapter, one instance for each factory. */
public interface SqlAdapter {
    /** Makes a native query, whose result has a class, a named mapping or neither. */
    Query nativeQuery(
            PersistenceContext context, String sql, @Nullable Class<?> resultClass, @Nullable String resultMapping);

    /** Makes a declared native query. */
    Query nativeQuery(PersistenceContext context, NamedNativeQuery definition, @Nullable Class<?> resultClass);

    /** Makes a call of a stored procedure. */
    StoredProcedureQuery procedure(
            PersistenceContext context, String name, List<Class<?>> resultClasses, List<String> resultMappings);

    /** Makes a declared call of a stored procedure. */
    StoredProcedureQuery procedure(PersistenceContext context, NamedStoredProcedureQuery definition);

    /** Runs work on a connection that shares the context's transaction. */
    <C, T> T withConnection(PersistenceContext context, ConnectionFunction<C, T> work);

    /** Runs the script that a setting gives as a reader, a URL or a resource's name. */
    void runScript(Store store, String setting, Object source);

    /** Writes the statements that create, or else drop, a mapping's tables to a writer or a URL. */
    void writeScript(Mapping mapping, boolean create, Object target);

    /** Copies an H2 database file into a new heap. */
    void importDatabase(Path h2File, Path heap);
}
