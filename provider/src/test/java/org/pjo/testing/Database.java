package org.pjo.testing;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A volatile database for one test class, empty at the start of each test.
 *
 * <pre>{@code @RegisterExtension static final Database DB = new Database(Customer.class, Order.class);}</pre>
 */
public final class Database implements AfterEachCallback, AfterAllCallback {
    private final Class<?>[] classes;
    private final List<EntityManager> managers = new ArrayList<>();
    private EntityManagerFactory factory;

    public Database(Class<?>... classes) {
        this.classes = classes.clone();
    }

    public EntityManagerFactory factory() {
        if (factory == null || !factory.isOpen()) {
            factory = Units.open(classes);
        }
        return factory;
    }

    /** Opens an entity manager that is rolled back and closed after the test. */
    public EntityManager manager() {
        EntityManager manager = factory().createEntityManager();
        managers.add(manager);
        return manager;
    }

    /** Runs work in a new entity manager and commits it. */
    public void run(Consumer<EntityManager> work) {
        factory().runInTransaction(work);
    }

    /** Runs work in a new entity manager, commits it and returns its result. */
    public <R> R call(Function<EntityManager, R> work) {
        return factory().callInTransaction(work);
    }

    /** Persists entities in one transaction. */
    public void persist(Object... entities) {
        run(manager -> List.of(entities).forEach(manager::persist));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        for (EntityManager manager : managers) {
            if (manager.getTransaction().isActive()) {
                manager.getTransaction().rollback();
            }
            if (manager.isOpen()) {
                manager.close();
            }
        }
        managers.clear();
        if (factory != null && factory.isOpen()) {
            factory.getSchemaManager().truncate();
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (factory != null && factory.isOpen()) {
            factory.close();
        }
    }
}
