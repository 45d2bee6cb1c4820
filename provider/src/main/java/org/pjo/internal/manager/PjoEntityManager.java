package org.pjo.internal.manager;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.ConnectionConsumer;
import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.FindOption;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockOption;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Query;
import jakarta.persistence.RefreshOption;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.graph.EntityGraphs;
import org.pjo.internal.query.api.QueryHost;
import org.pjo.internal.unit.Container;

/** The standard face of one persistence context. It reads options and hints, and leaves the work to others. */
final class PjoEntityManager implements EntityManager, QueryHost {
    private final PjoEntityManagerFactory factory;
    private final UnitRuntime unit;
    private final PersistenceContext context;
    private final PjoTransaction transaction;
    private ManagerProperties properties;
    private @Nullable ManagerSql sql;
    private boolean closed;

    PjoEntityManager(PjoEntityManagerFactory factory, UnitRuntime unit, ManagerProperties properties) {
        this.factory = factory;
        this.unit = unit;
        this.context = unit.contexts().open();
        this.transaction = new PjoTransaction(this, context);
        this.properties = properties;
        if (properties.lockTimeoutMillis() != Options.DEFAULT_TIMEOUT) {
            context.local().setLockTimeout(properties.lockTimeoutMillis());
        }
    }

    void checkOpen() {
        if (!isOpen()) {
            throw context.failure(new IllegalStateException(
                    closed ? "The EntityManager is closed." : "The EntityManager's factory is closed."));
        }
        unit.followSchema();
    }

    @Override
    public PersistenceContext context() {
        checkOpen();
        return context;
    }

    /** Runs a step outside the context, whose failure must mark the transaction as the context's own do. */
    private <T> T guarded(Supplier<T> step) {
        checkOpen();
        try {
            return step.get();
        } catch (RuntimeException e) {
            throw context.failure(e);
        }
    }

    @Override
    public void persist(Object entity) {
        context().persist(entity);
    }

    @Override
    public <T> T merge(T entity) {
        return context().merge(entity);
    }

    @Override
    public void remove(Object entity) {
        context().remove(entity);
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id) {
        return context().find(type, id);
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, @Nullable Map<String, Object> hints) {
        return hints == null || hints.isEmpty() ? find(type, id) : find(type, id, LockModeType.NONE, hints);
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, LockModeType lockMode) {
        return find(type, id, lockMode, Map.of());
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, LockModeType lockMode, @Nullable Map<String, Object> hints) {
        Options chosen = read(lockMode, hints);
        return findWith(type, id, chosen, chosen.graph());
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, FindOption... options) {
        return findWith(type, id, guarded(() -> Options.of(null, options)), null);
    }

    @Override
    public <T> @Nullable T find(EntityGraph<T> graph, Object id, FindOption... options) {
        Options chosen = guarded(() -> Options.of(null, options));
        return findWith(guarded(() -> EntityGraphs.rootType(graph)), id, chosen, graph);
    }

    private <T> @Nullable T findWith(Class<T> type, Object id, Options chosen, @Nullable Graph<?> graph) {
        T found = context.find(type, id, chosen.lockMode(), chosen.timeoutMillis(), graph);
        if (found != null) {
            applyScope(found, chosen);
        }
        return found;
    }

    private Options read(LockModeType lockMode, @Nullable Map<String, Object> hints) {
        return guarded(() -> Options.ofHints(lockMode, hints, unit.graphs()));
    }

    private void applyScope(Object entity, Options chosen) {
        if ((chosen.scope() == null ? properties.lockScope() : chosen.scope()) == PessimisticLockScope.EXTENDED) {
            context.extendLock(entity, chosen.lockMode(), chosen.timeoutMillis());
        }
    }

    @Override
    public <T> T getReference(Class<T> type, Object id) {
        return context().getReference(type, id);
    }

    @Override
    public <T> T getReference(T entity) {
        return context().getReference(entity);
    }

    @Override
    public void flush() {
        context().flush();
    }

    @Override
    public void setFlushMode(FlushModeType mode) {
        context().setFlushMode(mode);
    }

    @Override
    public FlushModeType getFlushMode() {
        return context().flushMode();
    }

    @Override
    public void lock(Object entity, LockModeType lockMode) {
        lock(entity, lockMode, Map.of());
    }

    @Override
    public void lock(Object entity, LockModeType lockMode, @Nullable Map<String, Object> hints) {
        Options chosen = read(lockMode, hints);
        context.lock(entity, chosen.lockMode(), chosen.timeoutMillis());
        applyScope(entity, chosen);
    }

    @Override
    public void lock(Object entity, LockModeType lockMode, LockOption... options) {
        Options chosen = guarded(() -> Options.of(lockMode, options));
        context.lock(entity, chosen.lockMode(), chosen.timeoutMillis());
        applyScope(entity, chosen);
    }

    @Override
    public LockModeType getLockMode(Object entity) {
        return context().lockMode(entity);
    }

    @Override
    public void refresh(Object entity) {
        context().refresh(entity, LockModeType.NONE, Options.DEFAULT_TIMEOUT);
    }

    @Override
    public void refresh(Object entity, @Nullable Map<String, Object> hints) {
        refresh(entity, LockModeType.NONE, hints);
    }

    @Override
    public void refresh(Object entity, LockModeType lockMode) {
        refresh(entity, lockMode, Map.of());
    }

    @Override
    public void refresh(Object entity, LockModeType lockMode, @Nullable Map<String, Object> hints) {
        Options chosen = read(lockMode, hints);
        context.refresh(entity, chosen.lockMode(), chosen.timeoutMillis());
        applyScope(entity, chosen);
    }

    @Override
    public void refresh(Object entity, RefreshOption... options) {
        Options chosen = guarded(() -> Options.of(null, options));
        context.refresh(entity, chosen.lockMode(), chosen.timeoutMillis());
        applyScope(entity, chosen);
    }

    @Override
    public void clear() {
        context().clear();
    }

    @Override
    public void detach(Object entity) {
        context().detach(entity);
    }

    @Override
    public boolean contains(Object entity) {
        return context().contains(entity);
    }

    @Override
    public void setCacheRetrieveMode(CacheRetrieveMode mode) {
        setProperty(Options.RETRIEVE_MODE, mode);
    }

    @Override
    public void setCacheStoreMode(CacheStoreMode mode) {
        setProperty(Options.STORE_MODE, mode);
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        checkOpen();
        return properties.retrieveMode();
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        checkOpen();
        return properties.storeMode();
    }

    @Override
    public void setProperty(String name, @Nullable Object value) {
        long lockTimeout = properties.lockTimeoutMillis();
        properties = guarded(() -> properties.with(Collections.singletonMap(name, value)));
        if (properties.lockTimeoutMillis() != lockTimeout) {
            context.local().setLockTimeout(properties.lockTimeoutMillis());
        }
    }

    @Override
    public Map<String, Object> getProperties() {
        return properties.copy();
    }

    @Override
    public Query createQuery(String text) {
        return createQuery(text, null);
    }

    @Override
    public <T> TypedQuery<T> createQuery(String text, @Nullable Class<T> resultClass) {
        checkOpen();
        try {
            return unit.queries().create(this, text, resultClass);
        } catch (RuntimeException e) {
            throw context.failure(e);
        }
    }

    @Override
    public <T> TypedQuery<T> createQuery(CriteriaQuery<T> criteria) {
        return createQuery((CriteriaSelect<T>) criteria);
    }

    @Override
    public <T> TypedQuery<T> createQuery(CriteriaSelect<T> criteria) {
        return guarded(() -> unit.queries().create(this, criteria));
    }

    @Override
    public Query createQuery(CriteriaUpdate<?> criteria) {
        return guarded(() -> unit.queries().create(this, criteria));
    }

    @Override
    public Query createQuery(CriteriaDelete<?> criteria) {
        return guarded(() -> unit.queries().create(this, criteria));
    }

    @Override
    public Query createNamedQuery(String name) {
        return guarded(() -> named(name, null));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> TypedQuery<T> createNamedQuery(String name, Class<T> resultClass) {
        return guarded(() -> (TypedQuery<T>) named(name, resultClass));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> TypedQuery<T> createQuery(TypedQueryReference<T> reference) {
        return guarded(() -> {
            if (reference != null && isNative(reference.getName())) {
                Query query = sql().namedQuery(reference.getName(), reference.getResultType());
                if (reference.getHints() != null) {
                    reference.getHints().forEach(query::setHint);
                }
                return (TypedQuery<T>) query;
            }
            return unit.queries().named(this, reference);
        });
    }

    private Query named(String name, @Nullable Class<?> resultClass) {
        return isNative(name)
                ? sql().namedQuery(name, resultClass)
                : unit.queries().named(this, name, resultClass);
    }

    private boolean isNative(@Nullable String name) {
        return name != null && !unit.queries().isNamed(name) && unit.sql().isNamed(name);
    }

    private ManagerSql sql() {
        if (sql == null) {
            sql = unit.sql().open(this);
        }
        return sql;
    }

    @Override
    public @Nullable Container container() {
        return unit.container();
    }

    @Override
    public long queryTimeoutMillis() {
        return properties.queryTimeoutMillis();
    }

    @Override
    public Query createNativeQuery(String sql) {
        return guarded(() -> sql().nativeQuery(sql, null, null));
    }

    @Override
    public <T> Query createNativeQuery(String sql, Class<T> resultClass) {
        return guarded(() -> sql().nativeQuery(sql, resultClass, null));
    }

    @Override
    public Query createNativeQuery(String sql, String resultMapping) {
        return guarded(() -> sql().nativeQuery(sql, null, resultMapping));
    }

    @Override
    public StoredProcedureQuery createNamedStoredProcedureQuery(String name) {
        return guarded(() -> sql().namedProcedure(String.valueOf(name)));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name) {
        return guarded(() -> sql().procedure(name, List.of(), List.of()));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name, Class<?>... resultClasses) {
        return guarded(() -> sql().procedure(name, List.of(resultClasses), List.of()));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name, String... resultMappings) {
        return guarded(() -> sql().procedure(name, List.of(), List.of(resultMappings)));
    }

    @Override
    public <C> void runWithConnection(ConnectionConsumer<C> action) {
        this.<C, Boolean>callWithConnection(connection -> {
            action.accept(connection);
            return true;
        });
    }

    @Override
    public <C, T> T callWithConnection(ConnectionFunction<C, T> function) {
        return guarded(() -> sql().withConnection(function));
    }

    @Override
    public <T> EntityGraph<T> createEntityGraph(Class<T> rootType) {
        return guarded(() -> unit.graphs().create(rootType));
    }

    @Override
    public @Nullable EntityGraph<?> createEntityGraph(String name) {
        checkOpen();
        return unit.graphs().copy(name);
    }

    @Override
    public EntityGraph<?> getEntityGraph(String name) {
        return guarded(() -> unit.graphs().get(name));
    }

    @Override
    public <T> List<EntityGraph<? super T>> getEntityGraphs(Class<T> entityClass) {
        return guarded(() -> unit.graphs().applyingTo(entityClass));
    }

    @Override
    public void joinTransaction() {
        if (!context().isActive()) {
            throw new TransactionRequiredException("There is no transaction to join. Call getTransaction().begin().");
        }
    }

    @Override
    public boolean isJoinedToTransaction() {
        return context().isActive();
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        checkOpen();
        if (type.isInstance(this) || type.isInstance(context)) {
            return type.cast(type.isInstance(this) ? this : context);
        }
        if (type.getName().equals("java.sql.Connection")) {
            return guarded(() -> type.cast(sql().connection()));
        }
        // The transaction is not marked, because libraries such as Querydsl find the provider by trying each one.
        throw new PersistenceException("Cannot unwrap PJO's EntityManager as " + type.getName() + ".");
    }

    @Override
    public Object getDelegate() {
        checkOpen();
        return this;
    }

    @Override
    public void close() {
        if (closed) {
            checkOpen();
        }
        // Closing after the factory is no mistake: try-with-resources and shutdown hooks do it in either order.
        closed = true;
        context.close();
    }

    @Override
    public boolean isOpen() {
        return !closed && factory.isOpen();
    }

    @Override
    public EntityTransaction getTransaction() {
        return transaction;
    }

    @Override
    public EntityManagerFactory getEntityManagerFactory() {
        checkOpen();
        return factory;
    }

    @Override
    public CriteriaBuilder getCriteriaBuilder() {
        return getEntityManagerFactory().getCriteriaBuilder();
    }

    @Override
    public Metamodel getMetamodel() {
        return getEntityManagerFactory().getMetamodel();
    }
}
