package org.pjo.internal.manager;

import jakarta.persistence.Cache;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Query;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.criteria.UnitCriteriaBuilder;

/** The standard face of a started unit. It does not track its entity managers, so making one takes no lock. */
final class PjoEntityManagerFactory implements EntityManagerFactory {
    private final String name;
    private final UnitRuntime unit;
    private final ManagerProperties properties;

    /** Made on first use, since it loads much of the Criteria API. */
    private final AtomicReference<@Nullable CriteriaBuilder> criteriaBuilder = new AtomicReference<>();

    private volatile boolean open = true;

    PjoEntityManagerFactory(String name, UnitRuntime unit, ManagerProperties properties) {
        this.name = name;
        this.unit = unit;
        this.properties = properties;
    }

    void checkOpen() {
        if (!open) {
            throw new IllegalStateException("The EntityManagerFactory of the unit '" + name + "' is closed.");
        }
    }

    private UnitRuntime unit() {
        checkOpen();
        return unit;
    }

    @Override
    public EntityManager createEntityManager() {
        return new PjoEntityManager(this, unit(), properties);
    }

    @Override
    public EntityManager createEntityManager(@Nullable Map<?, ?> overrides) {
        return new PjoEntityManager(this, unit(), properties.with(overrides));
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization) {
        return createEntityManager(synchronization, null);
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization, @Nullable Map<?, ?> overrides) {
        checkOpen();
        throw new IllegalStateException("A SynchronizationType applies only to JTA, and the unit '" + name
                + "' is RESOURCE_LOCAL. Call createEntityManager without one.");
    }

    @Override
    public void runInTransaction(Consumer<EntityManager> work) {
        callInTransaction(manager -> {
            work.accept(manager);
            return true;
        });
    }

    @Override
    public <R> R callInTransaction(Function<EntityManager, R> work) {
        EntityManager manager = createEntityManager();
        EntityTransaction transaction = manager.getTransaction();
        try {
            transaction.begin();
            R result = work.apply(manager);
            if (transaction.isActive()) {
                transaction.commit();
            }
            return result;
        } catch (Throwable failure) {
            rollBack(transaction, failure);
            throw failure;
        } finally {
            if (manager.isOpen()) {
                manager.close();
            }
        }
    }

    private static void rollBack(EntityTransaction transaction, Throwable cause) {
        try {
            if (transaction.isActive()) {
                transaction.rollback();
            }
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        }
    }

    @Override
    public CriteriaBuilder getCriteriaBuilder() {
        Metamodel metamodel = unit().metamodel();
        CriteriaBuilder made = criteriaBuilder.get();
        return made != null
                ? made
                : criteriaBuilder.updateAndGet(other -> other != null ? other : new UnitCriteriaBuilder(metamodel));
    }

    @Override
    public Metamodel getMetamodel() {
        return unit().metamodel();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public synchronized void close() {
        checkOpen();
        open = false;
        unit.close();
    }

    @Override
    public String getName() {
        checkOpen();
        return name;
    }

    @Override
    public Map<String, Object> getProperties() {
        checkOpen();
        return properties.copy();
    }

    @Override
    public Cache getCache() {
        checkOpen();
        return NoCache.INSTANCE;
    }

    @Override
    public PersistenceUnitUtil getPersistenceUnitUtil() {
        return unit().unitUtil();
    }

    @Override
    public PersistenceUnitTransactionType getTransactionType() {
        checkOpen();
        return PersistenceUnitTransactionType.RESOURCE_LOCAL;
    }

    @Override
    public SchemaManager getSchemaManager() {
        return new PjoSchemaManager(this, unit());
    }

    @Override
    public void addNamedQuery(String queryName, Query query) {
        if (unit().sql().addNamed(queryName, query)) {
            unit.queries().removeNamed(queryName);
        } else {
            unit.queries().addNamed(queryName, query);
        }
    }

    @Override
    public <R> Map<String, TypedQueryReference<R>> getNamedQueries(Class<R> resultType) {
        Map<String, TypedQueryReference<R>> references =
                new TreeMap<>(unit().queries().references(resultType));
        references.putAll(unit.sql().references(resultType));
        return references;
    }

    @Override
    public <T> void addNamedEntityGraph(String graphName, EntityGraph<T> graph) {
        unit().graphs().add(graphName, graph);
    }

    @Override
    public <E> Map<String, EntityGraph<? extends E>> getNamedEntityGraphs(Class<E> entityType) {
        return unit().graphs().ofSubclasses(entityType);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        checkOpen();
        if (type.isInstance(this) || type.isInstance(unit.store())) {
            return type.cast(type.isInstance(this) ? this : unit.store());
        }
        throw new PersistenceException("Cannot unwrap PJO's EntityManagerFactory as " + type.getName() + ".");
    }
}
