package org.pjo.nativequery;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** Gives each test a stocked shop, and an entity manager with no transaction yet. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InShop {
    final EntityManagerFactory factory = Shop.unit().createEntityManagerFactory();
    EntityManager manager;

    @BeforeEach
    void open() {
        Shop.stock(factory);
        manager = factory.createEntityManager();
    }

    @AfterEach
    void end() {
        if (manager.getTransaction().isActive()) {
            manager.getTransaction().rollback();
        }
        if (manager.isOpen()) {
            manager.close();
        }
    }

    @AfterAll
    void close() {
        factory.close();
    }

    Query sql(String text) {
        return manager.createNativeQuery(text);
    }

    static List<Object> rows(Query query) {
        return new ArrayList<Object>((List<?>) query.getResultList());
    }

    List<Object> committedNames() {
        return factory.callInTransaction(
                other -> rows(other.createQuery("select c.name from Customer c order by c.id")));
    }
}
