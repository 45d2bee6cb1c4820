package org.pjo.internal.manager;

import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.Store;

/** Refuses each use of SQL, naming the artifact that provides it. */
final class MissingSqlAdapter implements SqlAdapter {
    @Override
    public Query nativeQuery(
            PersistenceContext context, String sql, @Nullable Class<?> resultClass, @Nullable String resultMapping) {
        throw refusal("A native query");
    }

    @Override
    public Query nativeQuery(PersistenceContext context, NamedNativeQuery definition, @Nullable Class<?> resultClass) {
        throw refusal("The native query '" + definition.name() + "'");
    }

    @Override
    public StoredProcedureQuery procedure(
            PersistenceContext context, String name, List<Class<?>> resultClasses, List<String> resultMappings) {
        throw refusal("The stored procedure '" + name + "'");
    }

    @Override
    public StoredProcedureQuery procedure(PersistenceContext context, NamedStoredProcedureQuery definition) {
        throw refusal("The stored procedure '" + definition.procedureName() + "'");
    }

    @Override
    public <C, T> T withConnection(PersistenceContext context, ConnectionFunction<C, T> work) {
        throw refusal("A JDBC connection");
    }

    @Override
    public void runScript(Store store, String setting, Object source) {
        throw refusal("The script in " + setting);
    }

    @Override
    public void writeScript(Mapping mapping, boolean create, Object target) {
        throw refusal("Writing a schema script");
    }

    @Override
    public void importDatabase(Path h2File, Path heap) {
        throw new PersistenceException("The unit's JDBC URL names the H2 database " + h2File + ", and there is no heap"
                + " at " + heap + " yet. Add org.pjo:pjo-h2-adapter to import its data, or set pjo.heap to start empty.");
    }

    static PersistenceException refusal(String what) {
        return new PersistenceException(what + " needs SQL, which PJO's provider does not run. Add"
                + " org.pjo:pjo-h2-adapter to the class path.");
    }
}
