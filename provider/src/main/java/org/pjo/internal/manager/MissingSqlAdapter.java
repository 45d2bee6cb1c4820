package org.pjo.internal.manager;

import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TypedQueryReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.mapping.NamedDefinitions;
import org.pjo.internal.query.api.QueryHost;
import org.pjo.internal.query.function.Scalar;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.text.Suggestions;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;
import org.pjo.store.internal.Store;

/** Refuses each use of SQL, naming the artifact that provides it. */
final class MissingSqlAdapter implements SqlAdapter {
    @Override
    public void importDatabase(Path h2File, Path heap, Settings settings) {
        throw new PersistenceException("The unit's JDBC URL names the H2 database " + h2File + ", and there is no heap"
                + " at " + heap
                + " yet. Add org.pjo:pjo-h2-adapter to import its data, or set pjo.heap to start empty.");
    }

    @Override
    public UnitSql open(Unit unit, Mapping mapping, Store store) {
        return new Refusals(mapping.named());
    }

    static PersistenceException refusal(String what) {
        return new PersistenceException(what + " needs SQL, which PJO's provider does not run. Add"
                + " org.pjo:pjo-h2-adapter to the class path.");
    }

    private record Refusals(NamedDefinitions named) implements UnitSql, ManagerSql {
        @Override
        public ManagerSql open(QueryHost host) {
            return this;
        }

        @Override
        public void runScript(String setting, Object source) {
            throw refusal("The script in " + setting);
        }

        @Override
        public void writeScript(boolean create, Object target) {
            throw refusal("Writing a schema script");
        }

        @Override
        public boolean isNamed(String name) {
            return named.nativeQueries().containsKey(name);
        }

        @Override
        public boolean addNamed(String name, Query query) {
            return false;
        }

        @Override
        public <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType) {
            return Map.of();
        }

        @Override
        public @Nullable Scalar function(String name, List<Class<?>> argumentTypes, Span span) {
            return null;
        }

        @Override
        public String advice() {
            return " For H2's functions, add org.pjo:pjo-h2-adapter to the class path.";
        }

        @Override
        public Query nativeQuery(String sql, @Nullable Class<?> resultClass, @Nullable String resultMapping) {
            throw refusal("A native query");
        }

        @Override
        public Query namedQuery(String name, @Nullable Class<?> resultClass) {
            throw refusal("The native query '" + name + "'");
        }

        @Override
        public StoredProcedureQuery procedure(String name, List<Class<?>> resultClasses, List<String> resultMappings) {
            throw refusal("The stored procedure '" + name + "'");
        }

        @Override
        public StoredProcedureQuery namedProcedure(String name) {
            NamedStoredProcedureQuery definition = named.storedProcedures().get(name);
            if (definition == null) {
                throw new IllegalArgumentException("There is no stored procedure query '" + name + "'."
                        + Suggestions.didYouMean(name, named.storedProcedures().keySet()));
            }
            return procedure(definition.procedureName(), List.of(), List.of());
        }

        @Override
        public <C, T> T withConnection(ConnectionFunction<C, T> work) {
            throw refusal("A JDBC connection");
        }

        @Override
        public Object connection() {
            throw refusal("A JDBC connection");
        }
    }
}
