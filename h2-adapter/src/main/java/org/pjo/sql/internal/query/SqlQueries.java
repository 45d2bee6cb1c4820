package org.pjo.sql.internal.query;

import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureParameter;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TypedQueryReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.NamedDefinitions;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.text.Suggestions;
import org.pjo.sql.internal.result.ResultShape;
import org.pjo.sql.internal.result.ValueTypes;

/** Makes the native queries and the procedure calls of one unit, and keeps the named ones. Thread-safe. */
public final class SqlQueries {
    /** How many characters of SQL are kept parsed. */
    private static final int TEXT_BUDGET = 1 << 20;

    private final ValueTypes types;
    private final Map<String, NativeQuery.Definition> queries = new ConcurrentHashMap<>();
    private final Map<String, ProcedureQuery.Definition> procedures = new ConcurrentHashMap<>();
    private final Map<String, SqlText> texts = new ConcurrentHashMap<>();
    private int textsSize;

    /** Reads the declared queries, or throws {@code PersistenceException}. Their SQL is checked when it runs. */
    public SqlQueries(NamedDefinitions named, ValueTypes types) {
        this.types = types;
        for (NamedNativeQuery query : named.nativeQueries().values()) {
            try {
                queries.put(
                        query.name(),
                        new NativeQuery.Definition(
                                new SqlText(query.query()),
                                ResultShape.of(types, query),
                                QuerySettings.of(query.hints())));
            } catch (IllegalArgumentException e) {
                throw new PersistenceException(
                        "The named native query '" + query.name() + "' is invalid: " + e.getMessage(), e);
            }
        }
    }

    public Query create(SqlSession session, String sql, @Nullable Class<?> resultClass, @Nullable String mapping) {
        ResultShape shape = mapping == null ? ResultShape.of(types, resultClass) : ResultShape.named(types, mapping);
        return new NativeQuery(session, new NativeQuery.Definition(parse(sql), shape, QuerySettings.DEFAULT));
    }

    private SqlText parse(@Nullable String sql) {
        if (sql == null || sql.isBlank()) {
            throw new IllegalArgumentException("The native query has no text.");
        }
        SqlText text = texts.get(sql);
        if (text == null) {
            text = new SqlText(sql);
            remember(sql, text);
        }
        return text;
    }

    private synchronized void remember(String sql, SqlText text) {
        if (sql.length() > TEXT_BUDGET - textsSize) {
            texts.clear();
            textsSize = 0;
        } else {
            textsSize += sql.length();
            texts.put(sql, text);
        }
    }

    public boolean isNamed(String name) {
        return queries.containsKey(name);
    }

    public Query named(SqlSession session, String name, @Nullable Class<?> resultClass) {
        NativeQuery.Definition query = queries.get(name);
        if (query == null) {
            throw new IllegalArgumentException("There is no named query '" + name + "'.");
        }
        return new NativeQuery(
                session, new NativeQuery.Definition(query.text(), query.shape().as(resultClass), query.settings()));
    }

    public StoredProcedureQuery procedure(
            SqlSession session, String name, List<Class<?>> resultClasses, List<String> mappings) {
        return new ProcedureQuery(session, define(name, List.of(), resultClasses, mappings, QuerySettings.DEFAULT));
    }

    public StoredProcedureQuery namedProcedure(SqlSession session, String name) {
        return new ProcedureQuery(session, procedures.computeIfAbsent(name, this::declared));
    }

    private ProcedureQuery.Definition declared(String name) {
        Map<String, NamedStoredProcedureQuery> all = types.mapping().named().storedProcedures();
        NamedStoredProcedureQuery query = all.get(name);
        if (query == null) {
            throw new IllegalArgumentException(
                    "There is no stored procedure query '" + name + "'." + Suggestions.didYouMean(name, all.keySet()));
        }
        List<SqlParameter<?>> parameters = new ArrayList<>();
        for (StoredProcedureParameter parameter : query.parameters()) {
            Object key = parameter.name().isEmpty() ? (Object) (parameters.size() + 1) : parameter.name();
            parameters.add(SqlParameter.of(key, parameter.type(), parameter.mode()));
        }
        return define(
                query.procedureName(),
                parameters,
                List.<Class<?>>of(query.resultClasses()),
                List.of(query.resultSetMappings()),
                QuerySettings.of(query.hints()));
    }

    /** An alias returns at most one result set, so only the first class or mapping counts. */
    private ProcedureQuery.Definition define(
            @Nullable String name,
            List<SqlParameter<?>> parameters,
            List<Class<?>> resultClasses,
            List<String> mappings,
            QuerySettings settings) {
        if (name == null || !SqlNames.isName(name)) {
            throw new IllegalArgumentException("'" + name + "' is not the name of a procedure.");
        }
        ResultShape shape = mappings.isEmpty()
                ? ResultShape.of(types, resultClasses.isEmpty() ? null : resultClasses.get(0))
                : ResultShape.named(types, mappings.get(0));
        return new ProcedureQuery.Definition(name, parameters, shape, settings);
    }

    /** Names a query if it is one of SQL, and tells whether it was. No earlier native query keeps the name. */
    public boolean add(@Nullable String name, @Nullable Query query) {
        if (name == null || query == null) {
            throw new IllegalArgumentException("A named query needs a name and a query.");
        }
        // A container's proxy passes this on.
        Query own = query instanceof SqlQuery<?> ? query : query.unwrap(Query.class);
        if (own instanceof SqlQuery<?> sql && sql.session.types() != types) {
            throw new IllegalArgumentException("The query for '" + name + "' was made by another factory.");
        }
        if (own instanceof NativeQuery sql) {
            queries.put(name, sql.definition());
            return true;
        }
        queries.remove(name);
        if (own instanceof ProcedureQuery call) {
            procedures.put(name, call.definition());
            return true;
        }
        return false;
    }

    public <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType) {
        Map<String, TypedQueryReference<R>> references = new TreeMap<>();
        queries.forEach((name, query) -> {
            if (Types.boxed(resultType).isAssignableFrom(query.shape().type())) {
                @SuppressWarnings("unchecked") // Checked just above.
                Class<? extends R> type = (Class<? extends R>) query.shape().type();
                references.put(
                        name,
                        new Reference<>(name, type, query.settings().options().hints()));
            }
        });
        return references;
    }

    /** The components' names are the interface's methods. */
    private record Reference<R>(String getName, Class<? extends R> getResultType, Map<String, Object> getHints)
            implements TypedQueryReference<R> {}
}
