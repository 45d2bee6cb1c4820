package org.pjo.internal.query.api;

import jakarta.persistence.NamedQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.QueryHint;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.criteria.Translation;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.function.ForeignFunctions;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.parse.QueryParser;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.text.Suggestions;
import org.pjo.store.internal.Store;

/**
 * Makes the queries of one unit. Thread-safe. A fault in a query is an {@code IllegalArgumentException}, for which the
 * caller marks the transaction.
 */
public final class Queries {
    /** What one parameter of a criteria query weighs, in characters of text. */
    private static final int PARAMETER_WEIGHT = 16;

    private final Mapping mapping;
    private final Compilation compilation;
    private final PlanCache<String, Prepared> byText = new PlanCache<>();
    private final PlanCache<Statement, Prepared> byTree = new PlanCache<>();
    private final Map<String, Definition> named = new ConcurrentHashMap<>();
    private final Map<String, NamedQuery> waiting = new ConcurrentHashMap<>();

    /** Takes the loader that finds the classes which statements name. */
    public Queries(Mapping mapping, Store store, ForeignFunctions functions, ClassLoader loader) {
        this.mapping = mapping;
        this.compilation = new Compilation(mapping, store, functions, loader);
    }

    /**
     * Prepares the unit's named queries, and throws {@code PersistenceException} for the first that is invalid. One whose
     * table does not exist yet is prepared when it is first used.
     */
    public void checkNamed() {
        waiting.putAll(mapping.named().queries());
        defineWaiting();
    }

    private void defineWaiting() {
        for (NamedQuery query : waiting.values()) {
            try {
                define(query);
            } catch (PersistenceException e) {
                throwUnlessTablesAreMissing(e);
            }
        }
    }

    private void throwUnlessTablesAreMissing(PersistenceException failure) {
        if (failure.getCause() instanceof IllegalArgumentException
                || mapping.tables().stream().allMatch(MappedTable::isBound)) {
            throw failure;
        }
    }

    private void define(NamedQuery query) {
        try {
            Class<?> type = query.resultClass() == void.class ? null : query.resultClass();
            QueryOptions options = QueryOptions.DEFAULT.withLockMode(query.lockMode());
            for (QueryHint hint : query.hints()) {
                options = options.withHint(hint.name(), hint.value());
            }
            named.putIfAbsent(
                    query.name(), new Definition(prepare(query.query()).template(type), options, 0, Integer.MAX_VALUE));
            waiting.remove(query.name());
        } catch (IllegalArgumentException e) {
            throw new PersistenceException("The named query '" + query.name() + "' is invalid: " + e.getMessage(), e);
        }
    }

    /** Makes every statement resolve and plan again. Call it once the mapping is bound to a changed schema. */
    public void invalidate() {
        compilation.invalidate();
    }

    /** Makes a query from JPQL; an untyped one has no result class. */
    @NotInlined
    public <T> TypedQuery<T> create(QueryHost host, String text, @Nullable Class<T> resultClass) {
        try {
            return new PjoQuery<>(host, prepare(given(text, "text")).template(resultClass));
        } catch (PersistenceException e) {
            throwUnlessTablesAreMissing(e);
            return WaitingQuery.of(
                    text, () -> new PjoQuery<>(host, prepare(text).template(resultClass)));
        }
    }

    public <T> TypedQuery<T> create(QueryHost host, CriteriaSelect<T> select) {
        return create(host, Translation.of(given(select, "criteria")));
    }

    public Query create(QueryHost host, CriteriaUpdate<?> update) {
        return create(host, Translation.of(given(update, "criteria")));
    }

    public Query create(QueryHost host, CriteriaDelete<?> delete) {
        return create(host, Translation.of(given(delete, "criteria")));
    }

    private <T> TypedQuery<T> create(QueryHost host, Translation criteria) {
        Prepared prepared = byTree.get(criteria.statement());
        if (prepared == null) {
            prepared = new Prepared(compilation, criteria.statement(), null);
            byTree.put(criteria.statement(), prepared, prepared.parameters().size() * PARAMETER_WEIGHT);
        }
        return new PjoQuery<>(host, Template.of(prepared, criteria));
    }

    private Prepared prepare(String text) {
        Prepared prepared = byText.get(text);
        if (prepared == null) {
            prepared = new Prepared(compilation, QueryParser.parse(text), text);
            byText.put(text, prepared, text.length());
        }
        return prepared;
    }

    /** Tells whether a JPQL or criteria query has this name. */
    public boolean isNamed(@Nullable String name) {
        return name != null && (waiting.containsKey(name) || named.containsKey(name));
    }

    /** Makes a named query; with no result class it keeps the one that it was defined with. */
    public <T> TypedQuery<T> named(QueryHost host, String name, @Nullable Class<T> resultClass) {
        NamedQuery declared = waiting.get(given(name, "name"));
        if (declared != null) {
            try {
                define(declared);
            } catch (PersistenceException e) {
                throwUnlessTablesAreMissing(e);
                return WaitingQuery.of(declared.query(), () -> {
                    define(declared);
                    return named(host, name, resultClass);
                });
            }
        }
        Definition definition = named.get(name);
        if (definition == null) {
            throw new IllegalArgumentException(
                    "There is no named query '" + name + "'." + Suggestions.didYouMean(name, named.keySet()));
        }
        return new PjoQuery<>(host, definition, resultClass);
    }

    /** Makes the named query that a reference stands for, with the reference's hints. */
    @SuppressWarnings("unchecked") // The results are of the reference's type, which extends T.
    public <T> TypedQuery<T> named(QueryHost host, TypedQueryReference<T> reference) {
        TypedQuery<T> query =
                named(host, given(reference, "reference").getName(), (Class<T>) reference.getResultType());
        if (reference.getHints() != null) {
            reference.getHints().forEach(query::setHint);
        }
        return query;
    }

    /** Defines or replaces a named query, with the query's settings but none of its arguments. */
    public void addNamed(String name, Query query) {
        PjoQuery<?> own;
        try {
            own = given(query, "query").unwrap(PjoQuery.class);
        } catch (PersistenceException e) {
            throw new IllegalArgumentException("The query for '" + name + "' was not made by PJO.", e);
        }
        Definition definition = own.definition();
        if (!definition.template().prepared().isFrom(compilation)) {
            throw new IllegalArgumentException("The query for '" + name + "' was made by another factory.");
        }
        named.put(given(name, "name"), definition);
        waiting.remove(name);
    }

    /** Forgets a named query, whose name a native one has taken. */
    public void removeNamed(String name) {
        waiting.remove(name);
        named.remove(name);
    }

    /** Returns the named queries whose results are of a class; {@code Object} gives them all. */
    public <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType) {
        Class<?> bound = Types.boxed(given(resultType, "result type"));
        Map<String, TypedQueryReference<R>> references = new TreeMap<>();
        defineWaiting();
        named.forEach((name, definition) -> {
            Class<?> type = definition.template().shape().type();
            if (bound.isAssignableFrom(type)) {
                @SuppressWarnings("unchecked") // Checked just above.
                Class<? extends R> narrowed = (Class<? extends R>) type;
                references.put(
                        name,
                        new Reference<>(name, narrowed, definition.options().hints()));
            }
        });
        return references;
    }

    private static <T> T given(@Nullable T argument, String what) {
        if (argument == null) {
            throw new IllegalArgumentException("The query's " + what + " is null.");
        }
        return argument;
    }

    private record Reference<R>(String name, Class<? extends R> type, Map<String, Object> hints)
            implements TypedQueryReference<R> {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public Class<? extends R> getResultType() {
            return type;
        }

        @Override
        public Map<String, Object> getHints() {
            return hints;
        }
    }
}
