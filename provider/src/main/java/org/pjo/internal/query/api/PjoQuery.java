package org.pjo.internal.query.api;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TemporalType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.TypedQuery;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.run.Spooled;
import org.pjo.internal.unit.Container;
import org.pjo.query.QueryPlan;

/**
 * A JPQL or criteria query of one entity manager.
 *
 * <p>A failure marks the transaction for rollback, except where the specification says otherwise and except for binding
 * a parameter that the query does not have: Spring Data tries that on count queries, and carries on.
 */
@SuppressWarnings("deprecation") // The overloads that take a TemporalType must still work.
final class PjoQuery<T> implements TypedQuery<T>, QueryText {
    private final QueryHost host;
    private final Template template;
    private final Arguments arguments;
    private QueryOptions options = QueryOptions.DEFAULT;
    private int first;
    private int max = Integer.MAX_VALUE;

    PjoQuery(QueryHost host, Template template) {
        this.host = host;
        this.template = template;
        this.arguments = new Arguments(template);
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
        return list(max);
    }

    @Override
    public T getSingleResult() {
        List<T> results = atMostOne();
        if (results.isEmpty()) {
            throw new NoResultException(
                    "There is no result for " + template.prepared() + ". Use getSingleResultOrNull to allow that.");
        }
        return results.get(0);
    }

    @Override
    public @Nullable T getSingleResultOrNull() {
        List<T> results = atMostOne();
        return results.isEmpty() ? null : results.get(0);
    }

    private List<T> atMostOne() {
        List<T> results = list(foldsEntities() ? max : Math.min(max, 2));
        if (results.size() > 1) {
            throw new NonUniqueResultException("There is more than one result for " + template.prepared() + ".");
        }
        return results;
    }

    private List<T> list(int limit) {
        PersistenceContext context = host.context();
        try {
            @Nullable Object[] values = start(false);
            long started = now();
            List<@Nullable Object> rows =
                    template.prepared().compiled().list(context, values, first, limit, options.forRun(host));
            report(started);
            return shaped(rows);
        } catch (RuntimeException e) {
            throw failure(e);
        } finally {
            context.objects().setLoadsReadOnly(false);
        }
    }

    @SuppressWarnings("unchecked") // The shape was checked against the result class.
    private List<T> shaped(List<@Nullable Object> rows) {
        if (rows.size() > 1 && foldsEntities()) {
            Set<@Nullable Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(rows.size()));
            rows.removeIf(row -> !seen.add(row));
        }
        UnaryOperator<@Nullable Object> step = template.shape().step();
        if (step != null) {
            rows.replaceAll(step);
        }
        return (List<T>) rows;
    }

    /**
     * Reads rows as they are asked for in a transaction. Outside one it reads them all first and, as far as they fit the
     * Java heap, makes their results, since a container closes the entity manager as soon as this returns.
     */
    @Override
    public Stream<T> getResultStream() {
        try {
            @Nullable Object[] values = start(false).clone();
            if (!host.context().isActive()) {
                return spool(values);
            }
            Stream<@Nullable Object> rows =
                    template.prepared().compiled().stream(host.context(), values, first, max, options.forRun(host));
            return Results.stream(host, template, options.readOnly(), rows);
        } catch (RuntimeException e) {
            throw failure(e);
        } finally {
            host.context().objects().setLoadsReadOnly(false);
        }
    }

    private Stream<T> spool(@Nullable Object[] values) {
        long started = now();
        Spooled rows = template.prepared().compiled().spool(host.context(), values, first, max, options.forRun(host));
        report(started);
        return rows instanceof Spooled.Whole whole
                ? shaped(whole.results()).stream()
                : Results.stream(host, template, options.readOnly(), ((Spooled.Pending) rows).results());
    }

    @Override
    public int executeUpdate() {
        try {
            @Nullable Object[] values = start(true);
            long started = now();
            int changed = template.prepared().compiled().execute(host.context(), values, options.forRun(host));
            report(started);
            return changed;
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    private boolean foldsEntities() {
        Container container = host.container();
        return container != null
                && container.foldsEntities()
                && template.prepared().repeatsEntities()
                && template.shape().step() == null;
    }

    /** Reads the clock only if someone listens. */
    private long now() {
        return host.container() == null ? 0 : System.nanoTime();
    }

    private void report(long started) {
        Container container = host.container();
        if (container != null) {
            container.queried(template.prepared(), System.nanoTime() - started);
        }
    }

    @Override
    public @Nullable String text() {
        return template.prepared().text();
    }

    /** Checks that the query can run, flushes, and returns its arguments. */
    private @Nullable Object[] start(boolean update) {
        requireOpen();
        Prepared prepared = template.prepared();
        if (prepared.isUpdate() != update) {
            throw new IllegalStateException(
                    update
                            ? "executeUpdate runs an update or a delete. Use getResultList for " + prepared + "."
                            : "An update or a delete has no results. Use executeUpdate for " + prepared + ".");
        }
        PersistenceContext context = host.context();
        boolean active = context.isActive();
        if (!active && (update || options.lockMode() != LockModeType.NONE)) {
            throw new TransactionRequiredException(
                    (update ? "An update or a delete" : "The lock mode " + options.lockMode())
                            + " needs a transaction. Begin one before running " + prepared + ".");
        }
        @Nullable Object[] values = arguments.complete();
        if (active && options.flushMode(host) == FlushModeType.AUTO) {
            context.autoFlush();
        }
        context.objects().setLoadsReadOnly(!update && options.readOnly());
        return values;
    }

    private RuntimeException failure(RuntimeException cause) {
        return host.context().failure(template.prepared().located(cause));
    }

    private void requireOpen() {
        if (!host.isOpen()) {
            throw new IllegalStateException("The entity manager of this query is closed.");
        }
    }

    /** Like {@link #requireOpen}, for a method whose failure marks the transaction. */
    private void checkOpen() {
        try {
            requireOpen();
        } catch (IllegalStateException e) {
            throw failure(e);
        }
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
    public <P> TypedQuery<T> setParameter(Parameter<P> param, P value) {
        checkOpen();
        return bind(arguments.slotOf(param), value, null);
    }

    @Override
    public TypedQuery<T> setParameter(Parameter<Calendar> param, Calendar value, TemporalType temporalType) {
        checkOpen();
        return bind(arguments.slotOf(param), value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(Parameter<Date> param, Date value, TemporalType temporalType) {
        checkOpen();
        return bind(arguments.slotOf(param), value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(String name, Object value) {
        return bindKey(name, value, null);
    }

    @Override
    public TypedQuery<T> setParameter(String name, Calendar value, TemporalType temporalType) {
        return bindKey(name, value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(String name, Date value, TemporalType temporalType) {
        return bindKey(name, value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(int position, Object value) {
        return bindKey(position, value, null);
    }

    @Override
    public TypedQuery<T> setParameter(int position, Calendar value, TemporalType temporalType) {
        return bindKey(position, value, temporalType);
    }

    @Override
    public TypedQuery<T> setParameter(int position, Date value, TemporalType temporalType) {
        return bindKey(position, value, temporalType);
    }

    private TypedQuery<T> bindKey(Object key, @Nullable Object value, @Nullable TemporalType temporalType) {
        checkOpen();
        return bind(arguments.slot(key), value, temporalType);
    }

    private TypedQuery<T> bind(int slot, @Nullable Object value, @Nullable TemporalType temporalType) {
        try {
            arguments.set(slot, value, temporalType);
            return this;
        } catch (IllegalArgumentException e) {
            throw failure(e);
        }
    }

    @Override
    public Set<Parameter<?>> getParameters() {
        requireOpen();
        return new LinkedHashSet<>(template.slots().keySet());
    }

    @Override
    public Parameter<?> getParameter(String name) {
        requireOpen();
        return arguments.parameter(arguments.slot(name));
    }

    @Override
    public <P> Parameter<P> getParameter(String name, Class<P> type) {
        requireOpen();
        return arguments.parameter(arguments.slot(name), type);
    }

    @Override
    public Parameter<?> getParameter(int position) {
        requireOpen();
        return arguments.parameter(arguments.slot(position));
    }

    @Override
    public <P> Parameter<P> getParameter(int position, Class<P> type) {
        requireOpen();
        return arguments.parameter(arguments.slot(position), type);
    }

    @Override
    public boolean isBound(Parameter<?> param) {
        checkOpen();
        return arguments.isBound(param);
    }

    @Override
    @SuppressWarnings("unchecked") // It is the value that was set for this parameter.
    public <P> @Nullable P getParameterValue(Parameter<P> param) {
        requireOpen();
        return (P) arguments.get(arguments.slotOf(param));
    }

    @Override
    public @Nullable Object getParameterValue(String name) {
        requireOpen();
        return arguments.get(arguments.slot(name));
    }

    @Override
    public @Nullable Object getParameterValue(int position) {
        requireOpen();
        return arguments.get(arguments.slot(position));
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
