package org.pjo.manager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.Timeout;
import jakarta.persistence.Version;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

class EntityManagerTest {
    @RegisterExtension
    static final Database DB = new Database(Book.class);

    @Entity(name = "Book")
    @NamedNativeQuery(name = "Book.raw", query = "select * from Book")
    public static class Book {
        @Id
        long id = 1;

        @Version
        int version;

        @ElementCollection
        List<String> tags = new ArrayList<>(List.of("new"));
    }

    @Test
    void aClosedManagerRefusesAllButThreeMethods() {
        EntityManager manager = DB.manager();
        manager.close();
        assertRefusesCalls(EntityManager.class, manager, Set.of("isOpen", "getProperties", "getTransaction"));
        assertThat(manager.getProperties()).containsKey("pjo.heap");
        assertThatIllegalStateException().isThrownBy(manager.getTransaction()::begin);
    }

    @Test
    void aClosedFactoryRefusesEverythingAndClosesItsManagers() {
        EntityManagerFactory factory = Units.open(Book.class);
        EntityManager manager = factory.createEntityManager();
        factory.close();
        assertRefusesCalls(EntityManagerFactory.class, factory, Set.of("isOpen"));
        assertThat(manager.isOpen()).isFalse();
    }

    private static void assertRefusesCalls(Class<?> face, Object closed, Set<String> allowed) {
        for (Method method : face.getMethods()) {
            Object[] arguments = Stream.of(method.getParameterTypes())
                    .map(type -> type.isArray() ? Array.newInstance(type.getComponentType(), 0) : null)
                    .toArray();
            if (!allowed.contains(method.getName())) {
                assertThatThrownBy(() -> method.invoke(closed, arguments), "%s", method)
                        .as("%s", method)
                        .hasCauseInstanceOf(IllegalStateException.class);
            }
        }
    }

    @Test
    void aTransactionOutlivesItsManager() {
        EntityManager manager = DB.manager();
        manager.getTransaction().begin();
        manager.persist(new Book());
        manager.close();
        manager.getTransaction().commit();
        assertThat(DB.manager().find(Book.class, 1L)).isNotNull();
    }

    static Stream<Consumer<EntityManager>> mistakes() {
        return Stream.of(
                manager -> manager.persist("text"),
                manager -> manager.find(String.class, 1L),
                manager -> manager.find(Book.class, 1L, LockModeType.NONE, LockModeType.OPTIMISTIC),
                manager -> manager.find(Book.class, 1L, Map.of("jakarta.persistence.fetchgraph", "name")),
                manager -> manager.setProperty("jakarta.persistence.lock.timeout", "soon"),
                manager -> manager.createQuery("select"),
                manager -> manager.createNamedQuery("missing"),
                manager -> manager.createNamedStoredProcedureQuery("missing"),
                manager -> manager.getEntityGraph("missing"),
                manager -> manager.createEntityGraph(String.class));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeMarksTheTransaction(Consumer<EntityManager> mistake) {
        EntityManager manager = DB.manager();
        manager.getTransaction().begin();
        assertThatIllegalArgumentException().isThrownBy(() -> mistake.accept(manager));
        assertThat(manager.getTransaction().getRollbackOnly()).isTrue();
    }

    static Stream<Consumer<EntityManager>> usesOfSql() {
        return Stream.of(
                manager -> manager.createNativeQuery("select 1"),
                manager -> manager.createNativeQuery("select 1", Book.class),
                manager -> manager.createNamedQuery("Book.raw"),
                manager -> manager.createStoredProcedureQuery("audit"),
                manager -> manager.runWithConnection(connection -> {}),
                manager -> manager.unwrap(java.sql.Connection.class));
    }

    @ParameterizedTest
    @MethodSource("usesOfSql")
    void sqlNamesTheAdapter(Consumer<EntityManager> use) {
        assertThatThrownBy(() -> use.accept(DB.manager()))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("org.pjo:pjo-h2-adapter");
    }

    @Test
    void propertiesBelongToOneManager() {
        EntityManager manager =
                DB.factory().createEntityManager(Map.of("jakarta.persistence.cache.storeMode", "bypass"));
        manager.setCacheRetrieveMode(CacheRetrieveMode.BYPASS);
        manager.getProperties().clear();
        assertThat(manager.getCacheStoreMode()).isEqualTo(CacheStoreMode.BYPASS);
        assertThat(manager.getProperties())
                .containsEntry("jakarta.persistence.cache.retrieveMode", CacheRetrieveMode.BYPASS);
        assertThat(DB.manager().getCacheRetrieveMode()).isEqualTo(CacheRetrieveMode.USE);
        assertThatIllegalStateException()
                .isThrownBy(() -> DB.factory().createEntityManager(SynchronizationType.SYNCHRONIZED));
    }

    @Test
    void aLockTimeOutIsTakenFromAnOptionAHintOrAProperty() {
        DB.persist(new Book());
        EntityManager holder = DB.manager();
        holder.getTransaction().begin();
        holder.find(Book.class, 1L, LockModeType.PESSIMISTIC_WRITE);
        EntityManager waiter = DB.manager();
        waiter.getTransaction().begin();
        assertThatThrownBy(() -> waiter.find(Book.class, 1L, LockModeType.PESSIMISTIC_WRITE, Timeout.ms(0)))
                .isInstanceOf(LockTimeoutException.class);
        assertThatThrownBy(() -> waiter.find(
                        Book.class, 1L, LockModeType.PESSIMISTIC_WRITE, Map.of("javax.persistence.lock.timeout", "1")))
                .isInstanceOf(LockTimeoutException.class);
        waiter.setProperty("jakarta.persistence.lock.timeout", 0);
        assertThatThrownBy(() -> waiter.find(Book.class, 1L, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(LockTimeoutException.class);
        assertThat(waiter.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    void aTransactionPastItsTimeOutRollsBack() throws InterruptedException {
        EntityManager manager = DB.manager();
        EntityTransaction transaction = manager.getTransaction();
        transaction.setTimeout(1);
        transaction.begin();
        manager.persist(new Book());
        Thread.sleep(1050);
        assertThatThrownBy(transaction::commit).isInstanceOf(RollbackException.class);
        assertThat(manager.find(Book.class, 1L)).isNull();
    }

    @Test
    void workThatThrowsIsRolledBack() {
        Error failure = new AssertionError("stop");
        assertThatThrownBy(() -> DB.run(manager -> {
                    manager.persist(new Book());
                    manager.flush();
                    throw failure;
                }))
                .isSameAs(failure);
        DB.persist(new Book());
        assertThat(DB.manager().find(Book.class, 1L).tags).containsExactly("new");
    }

    @Test
    void findTakesAGraph() {
        DB.persist(new Book());
        EntityGraph<Book> graph = DB.manager().createEntityGraph(Book.class);
        graph.addAttributeNodes("tags");
        assertThat(DB.call(manager -> manager.find(graph, 1L)).tags).containsExactly("new");
        assertThat(DB.call(manager -> manager.find(Book.class, 1L, Map.of("jakarta.persistence.loadgraph", graph)))
                        .tags)
                .containsExactly("new");
    }

    @Test
    void theSchemaCanBeDroppedAndMadeAgainWhileTheFactoryLives() throws SchemaValidationException {
        try (EntityManagerFactory factory = Units.open(Book.class)) {
            for (int round = 0; round < 2; round++) {
                factory.getSchemaManager().validate();
                factory.runInTransaction(manager -> manager.persist(new Book()));
                List<Book> books = factory.callInTransaction(manager ->
                        manager.createQuery("select b from Book b", Book.class).getResultList());
                assertThat(books).hasSize(1);
                factory.getSchemaManager().drop(true);
                assertThatThrownBy(factory.getSchemaManager()::validate).isInstanceOf(SchemaValidationException.class);
                assertThatThrownBy(() -> factory.runInTransaction(manager -> manager.find(Book.class, 1L)))
                        .isInstanceOf(PersistenceException.class);
                factory.getSchemaManager().create(true);
            }
        }
    }
}
