package org.pjo.internal.query.api;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NoResultException;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQuery;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.query.QueryPlan;

/** A JPQL or criteria query of one entity manager. */
final class PjoQuery<T> extends ParameterizedQuery<T> implements QueryText {
    private QueryOptions options = QueryOptions.DEFAULT;
    private int first;
    private int max = Integer.MAX_VALUE;

    PjoQuery(QueryHost host, Template template) {
        super(host, template);
    }

    PjoQuery(QueryHost host, Definition definition, @Nullable Class<T> resultClass) {
        this(host, definition.template().as(resultClass));
        this.options = definition.options();
        this.first = definition.first();
        this.max = definition.max();
    }

    Definition definition() {
        return new Definition(template, options, first, max);
    }

    @Override
    public List<T> getResultList() {
        return execution().list(max);
    }

    @Override
    public T getSingleResult() {
        List<T> results = execution().atMostOne();
        if (results.isEmpty()) {
            throw new NoResultException(
                    "There is no result for " + template.prepared() + ". Use getSingleResultOrNull to allow that.");
        }
        return results.get(0);
    }

    @Override
    public @Nullable T getSingleResultOrNull() {
        List<T> results = execution().atMostOne();
        return results.isEmpty() ? null : results.get(0);
    }

    @Override
    public Stream<T> getResultStream() {
        return execution().stream();
    }

    @Override
    public int executeUpdate() {
        return execution().update();
    }

    private Execution<T> execution() {
        checkOpen();
        return new Execution<>(host, template, arguments, options, first, max);
    }

    @Override
    public @Nullable String text() {
        return template.prepared().text();
    }

    @Override
    public TypedQuery<T> setMaxResults(int maxResult) {
        max = count(maxResult, "setMaxResults");
        return this;
    }

    @Override
    public int getMaxResults() {
        checkOpen();
        return max;
    }

    @Override
    public TypedQuery<T> setFirstResult(int startPosition) {
        first = count(startPosition, "setFirstResult");
        return this;
    }

    @Override
    public int getFirstResult() {
        checkOpen();
        return first;
    }

    private int count(int rows, String method) {
        checkOpen();
        if (rows < 0) {
            throw failure(new IllegalArgumentException(method + " takes zero or more, not " + rows + "."));
        }
        return rows;
    }

    @Override
    public TypedQuery<T> setHint(String hintName, @Nullable Object value) {
        checkOpen();
        try {
            if (hintName == null) {
                throw new IllegalArgumentException("The name of a hint is null.");
            }
            options = options.withHint(hintName, value);
            return this;
        } catch (IllegalArgumentException e) {
            throw failure(e);
        }
    }

    @Override
    public Map<String, Object> getHints() {
        checkOpen();
        return new LinkedHashMap<>(options.hints());
    }

    @Override
    public TypedQuery<T> setFlushMode(FlushModeType flushMode) {
        checkOpen();
        options = options.withFlushMode(flushMode);
        return this;
    }

    @Override
    public FlushModeType getFlushMode() {
        checkOpen();
        return options.flushMode(host);
    }

    @Override
    public TypedQuery<T> setLockMode(LockModeType lockMode) {
        try {
            requireSelect();
        } catch (IllegalStateException e) {
            throw failure(e);
        }
        options = options.withLockMode(lockMode == null ? LockModeType.NONE : lockMode);
        return this;
    }

    @Override
    public LockModeType getLockMode() {
        requireSelect();
        return options.lockMode();
    }

    private void requireSelect() {
        requireOpen();
        if (template.prepared().isUpdate()) {
            throw new IllegalStateException(
                    "Only a select has a lock mode, and " + template.prepared() + " is not one.");
        }
    }

    @Override
    public TypedQuery<T> setCacheRetrieveMode(CacheRetrieveMode cacheRetrieveMode) {
        return setHint(QueryOptions.RETRIEVE_MODE, cacheRetrieveMode);
    }

    @Override
    public TypedQuery<T> setCacheStoreMode(CacheStoreMode cacheStoreMode) {
        return setHint(QueryOptions.STORE_MODE, cacheStoreMode);
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        checkOpen();
        return options.retrieveMode(host);
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        checkOpen();
        return options.storeMode(host);
    }

    @Override
    public TypedQuery<T> setTimeout(@Nullable Integer timeout) {
        return setHint(PersistenceConfiguration.QUERY_TIMEOUT, timeout);
    }

    @Override
    public @Nullable Integer getTimeout() {
        checkOpen();
        return options.timeoutMillis();
    }

    @Override
    public <U> U unwrap(Class<U> type) {
        if (type != null && type.isInstance(this)) {
            return type.cast(this);
        }
        checkOpen();
        if (type == QueryPlan.class) {
            try {
                @Nullable Object[] values = arguments.isComplete() ? arguments.complete() : null;
                return type.cast(new Plan(template.prepared().compiled().explain(host.context(), values, max)));
            } catch (RuntimeException e) {
                throw failure(e);
            }
        }
        throw failure(new PersistenceException(
                "A PJO query unwraps to " + QueryPlan.class.getName() + ", not to " + type + "."));
    }

    @Override
    public String toString() {
        return template.prepared().toString();
    }

    private record Plan(String describe) implements QueryPlan {
        @Override
        public String toString() {
            return describe;
        }
    }
}
