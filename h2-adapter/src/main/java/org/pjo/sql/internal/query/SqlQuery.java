package org.pjo.sql.internal.query;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.TemporalType;
import jakarta.persistence.TransactionRequiredException;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.api.QueryHost;
import org.pjo.internal.query.api.QueryOptions;
import org.pjo.internal.query.function.Casts;
import org.pjo.sql.internal.result.Loading;

/**
 * The settings and parameters of a query in SQL. Failures mark the transaction just as those of a JPQL query do.
 *
 * @param <Q> the interface that the setters return
 */
@SuppressWarnings("deprecation") // The overloads that take a TemporalType must still work.
public abstract class SqlQuery<Q extends Query> implements Query {
    final SqlSession session;
    final QueryHost host;
    final Bindings bindings = new Bindings();
    QuerySettings settings;

    SqlQuery(SqlSession session, QuerySettings settings) {
        this.session = session;
        this.host = session.host();
        this.settings = settings;
    }

    abstract Q self();

    /** Returns the results, or at least the first {@code limit} of them. */
    abstract List<@Nullable Object> results(int limit);

    /** Hears that a parameter has a new value. */
    void rebound() {}

    /** Flushes if the mode asks for it, and runs work on the connection. */
    final <T> T run(boolean writes, SqlSession.Work<T> work) {
        return marking(() -> {
            boolean active = host.context().isActive();
            if (writes && !active) {
                throw new TransactionRequiredException(
                        "executeUpdate needs a transaction. Begin one before running " + this);
            }
            if (active && settings.options().flushMode(host) == FlushModeType.AUTO) {
                host.context().autoFlush();
            }
            try {
                return session.use(work);
            } catch (SQLException e) {
                throw SqlFailures.translate(e);
            }
        });
    }

    final Command prepare(Connection connection, String sql, List<@Nullable Object> values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        try {
            for (int i = 0; i < values.size(); i++) {
                Object value = session.types().toJdbc(values.get(i), host.context());
                if (values.get(i) instanceof Enum<?> constant
                        && value instanceof Number
                        && takesText(statement, i + 1)) {
                    value = constant.name();
                }
                statement.setObject(i + 1, value);
            }
            return new Command(statement, settings.options().forRun(host).timeoutMillis());
        } catch (SQLException | RuntimeException e) {
            statement.close();
            throw e;
        }
    }

    /** Tells whether a parameter stands beside a column of names. H2 calls any other parameter text of no length. */
    private static boolean takesText(PreparedStatement statement, int position) throws SQLException {
        ParameterMetaData parameters = statement.getParameterMetaData();
        String type = parameters.getParameterTypeName(position);
        return type.startsWith("ENUM") || (type.contains("CHAR") && parameters.getPrecision(position) > 0);
    }

    final Loading loading() {
        return new Loading(
                host.context(),
                settings.options().readOnly(),
                settings.options().forRun(host).graph());
    }

    final <T> T marking(Supplier<T> step) {
        try {
            requireOpen();
            return step.get();
        } catch (RuntimeException e) {
            throw host.context().failure(e);
        }
    }

    final void requireOpen() {
        if (!host.isOpen()) {
            throw new IllegalStateException("The entity manager of this query is closed.");
        }
    }

    private Q change(Supplier<QuerySettings> changed) {
        settings = marking(changed);
        return self();
    }

    private Q bind(Supplier<SqlParameter<?>> lookup, @Nullable Object value, @Nullable TemporalType part) {
        marking(host::context);
        // Spring Data binds parameters that a count query lacks, and carries on.
        SqlParameter<?> parameter = lookup.get();
        return marking(() -> {
            bindings.set(parameter, value, part == null ? value : Casts.convert(value, classOf(part)));
            rebound();
            return self();
        });
    }

    private static Class<?> classOf(TemporalType part) {
        return part == TemporalType.DATE
                ? java.sql.Date.class
                : part == TemporalType.TIME ? Time.class : Timestamp.class;
    }

    private List<@Nullable Object> atMostOne() {
        List<@Nullable Object> results = results(2);
        if (results.size() > 1) {
            throw new NonUniqueResultException("There is more than one result for " + this);
        }
        return results;
    }

    @Override
    public List<@Nullable Object> getResultList() {
        return results(Integer.MAX_VALUE);
    }

    @Override
    public @Nullable Object getSingleResult() {
        List<@Nullable Object> results = atMostOne();
        if (results.isEmpty()) {
            throw new NoResultException("There is no result, which getSingleResultOrNull allows, for " + this);
        }
        return results.get(0);
    }

    @Override
    public @Nullable Object getSingleResultOrNull() {
        List<@Nullable Object> results = atMostOne();
        return results.isEmpty() ? null : results.get(0);
    }

    @Override
    public Q setMaxResults(int rows) {
        return change(() -> settings.withPage(settings.first(), rows));
    }

    @Override
    public int getMaxResults() {
        return marking(settings::max);
    }

    @Override
    public Q setFirstResult(int rows) {
        return change(() -> settings.withPage(rows, settings.max()));
    }

    @Override
    public int getFirstResult() {
        return marking(settings::first);
    }

    @Override
    public Q setHint(String name, @Nullable Object value) {
        return change(() -> settings.withHint(name, value));
    }

    @Override
    public Map<String, Object> getHints() {
        return marking(() -> new LinkedHashMap<>(settings.options().hints()));
    }

    @Override
    public <T> Q setParameter(Parameter<T> parameter, @Nullable T value) {
        return bind(() -> bindings.own(parameter), value, null);
    }

    @Override
    public Q setParameter(Parameter<Calendar> parameter, @Nullable Calendar value, TemporalType part) {
        return bind(() -> bindings.own(parameter), value, part);
    }

    @Override
    public Q setParameter(Parameter<Date> parameter, @Nullable Date value, TemporalType part) {
        return bind(() -> bindings.own(parameter), value, part);
    }

    @Override
    public Q setParameter(String name, @Nullable Object value) {
        return bind(() -> bindings.get(name), value, null);
    }

    @Override
    public Q setParameter(String name, @Nullable Calendar value, TemporalType part) {
        return bind(() -> bindings.get(name), value, part);
    }

    @Override
    public Q setParameter(String name, @Nullable Date value, TemporalType part) {
        return bind(() -> bindings.get(name), value, part);
    }

    @Override
    public Q setParameter(int position, @Nullable Object value) {
        return bind(() -> bindings.get(position), value, null);
    }

    @Override
    public Q setParameter(int position, @Nullable Calendar value, TemporalType part) {
        return bind(() -> bindings.get(position), value, part);
    }

    @Override
    public Q setParameter(int position, @Nullable Date value, TemporalType part) {
        return bind(() -> bindings.get(position), value, part);
    }

    @Override
    public Set<Parameter<?>> getParameters() {
        return new LinkedHashSet<>(openBindings().all());
    }

    @Override
    public Parameter<?> getParameter(String name) {
        return openBindings().get(name);
    }

    @Override
    public <T> Parameter<T> getParameter(String name, Class<T> type) {
        return openBindings().get(name, type);
    }

    @Override
    public @Nullable Object getParameterValue(String name) {
        return bindings.given(openBindings().get(name));
    }

    @Override
    public Parameter<?> getParameter(int position) {
        return openBindings().get(position);
    }

    @Override
    public <T> Parameter<T> getParameter(int position, Class<T> type) {
        return openBindings().get(position, type);
    }

    @Override
    public @Nullable Object getParameterValue(int position) {
        return bindings.given(openBindings().get(position));
    }

    @Override
    @SuppressWarnings("unchecked") // It is the value that was set for this parameter.
    public <T> @Nullable T getParameterValue(Parameter<T> parameter) {
        return (T) bindings.given(openBindings().own(parameter));
    }

    private Bindings openBindings() {
        requireOpen();
        return bindings;
    }

    @Override
    public boolean isBound(Parameter<?> parameter) {
        return marking(() -> bindings.isBound(parameter));
    }

    @Override
    public Q setFlushMode(FlushModeType mode) {
        return change(() -> settings.with(settings.options().withFlushMode(mode)));
    }

    @Override
    public FlushModeType getFlushMode() {
        return marking(() -> settings.options().flushMode(host));
    }

    @Override
    public Q setLockMode(LockModeType mode) {
        throw host.context().failure(noLockMode());
    }

    @Override
    public LockModeType getLockMode() {
        throw noLockMode();
    }

    private static IllegalStateException noLockMode() {
        return new IllegalStateException("A query in SQL has no lock mode. Write FOR UPDATE in it.");
    }

    @Override
    public Q setCacheRetrieveMode(CacheRetrieveMode mode) {
        return setHint(QueryOptions.RETRIEVE_MODE, mode);
    }

    @Override
    public Q setCacheStoreMode(CacheStoreMode mode) {
        return setHint(QueryOptions.STORE_MODE, mode);
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        return marking(() -> settings.options().retrieveMode(host));
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        return marking(() -> settings.options().storeMode(host));
    }

    @Override
    public Q setTimeout(@Nullable Integer millis) {
        return setHint(PersistenceConfiguration.QUERY_TIMEOUT, millis);
    }

    @Override
    public @Nullable Integer getTimeout() {
        return marking(settings::options).timeoutMillis();
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        if (type != null && type.isInstance(this)) {
            return type.cast(this);
        }
        throw host.context().failure(new PersistenceException("A PJO query in SQL does not unwrap to " + type + "."));
    }
}
