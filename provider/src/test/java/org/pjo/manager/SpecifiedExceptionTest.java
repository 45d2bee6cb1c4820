package org.pjo.manager;

import static jakarta.persistence.LockModeType.NONE;
import static jakarta.persistence.LockModeType.OPTIMISTIC;
import static jakarta.persistence.LockModeType.OPTIMISTIC_FORCE_INCREMENT;
import static jakarta.persistence.LockModeType.PESSIMISTIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Query;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Timeout;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Version;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pjo.testing.Units;

/** Each failure has the type that the specification gives it, and dooms the transaction or not, as it says. */
class SpecifiedExceptionTest {
    private static final long FIRST = 1;
    private static final long WITNESS = 99;

    private EntityManagerFactory factory;
    private EntityManager manager;

    @Entity(name = "Shelf")
    public static class Shelf {
        @Id
        long id;

        @Version
        int version;

        @Column(unique = true, nullable = false, length = 8)
        String label;

        protected Shelf() {}

        Shelf(long id, String label) {
            this.id = id;
            this.label = label;
        }

        String label() {
            return label;
        }

        @PrePersist
        void check() {
            if ("wobbly".equals(label)) {
                throw new UnsupportedOperationException(label);
            }
        }
    }

    @Entity(name = "Jar")
    public static class Jar {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Shelf shelf;
    }

    private record Failure(String name, Class<? extends Throwable> type, Consumer<EntityManager> action) {
        @Override
        public String toString() {
            return name;
        }
    }

    @BeforeEach
    void stock() {
        factory = Units.configure(Shelf.class, Jar.class).createEntityManagerFactory();
        factory.runInTransaction(writer -> {
            Jar jar = new Jar();
            jar.shelf = new Shelf(FIRST, "top");
            writer.persist(jar.shelf);
            writer.persist(new Shelf(2, "bottom"));
            writer.persist(jar);
        });
        manager = factory.createEntityManager();
    }

    @AfterEach
    void close() {
        factory.close();
    }

    static Stream<Failure> misuses() {
        Class<IllegalArgumentException> argument = IllegalArgumentException.class;
        return Stream.of(
                new Failure("persist null", argument, em -> em.persist(null)),
                new Failure("persist no entity", argument, em -> em.persist("text")),
                new Failure("merge no entity", argument, em -> em.merge("text")),
                new Failure("contains no entity", argument, em -> em.contains("text")),
                new Failure("detach no entity", argument, em -> em.detach("text")),
                new Failure("find a null id", argument, em -> em.find(Shelf.class, null)),
                new Failure("find an id of another type", argument, em -> em.find(Shelf.class, new Object())),
                new Failure("refer to a new entity", argument, em -> em.getReference(new Jar())),
                new Failure("remove detached", argument, em -> em.remove(detached(em))),
                new Failure("refresh detached", argument, em -> em.refresh(detached(em))),
                new Failure("lock detached", argument, em -> em.lock(detached(em), OPTIMISTIC)),
                new Failure("lock mode of detached", argument, em -> em.getLockMode(detached(em))),
                new Failure("merge removed", argument, em -> {
                    Shelf shelf = em.find(Shelf.class, 2L);
                    em.remove(shelf);
                    em.merge(shelf);
                }),
                new Failure("bad syntax", argument, em -> em.createQuery("select from")),
                new Failure("wrong result class", argument, em -> em.createQuery("select s from Shelf s", Jar.class)),
                new Failure("negative limit", argument, em -> shelves(em).setMaxResults(-1)),
                new Failure(
                        "update by a select",
                        IllegalStateException.class,
                        em -> shelves(em).executeUpdate()),
                new Failure(
                        "rows of a delete",
                        IllegalStateException.class,
                        em -> em.createQuery("delete from Jar j").getResultList()),
                new Failure(
                        "unbound parameter",
                        IllegalStateException.class,
                        em -> em.createQuery("select s from Shelf s where s.id = :id")
                                .getResultList()),
                new Failure("link to a new entity", IllegalStateException.class, em -> {
                    jar(em).shelf = new Shelf(7, "new");
                    em.flush();
                }));
    }

    static Stream<Failure> refusals() {
        return Stream.of(
                new Failure("persist a used id", EntityExistsException.class, em -> store(em, new Shelf(FIRST, "x"))),
                new Failure("persist detached", EntityExistsException.class, em -> {
                    Jar jar = jar(em);
                    em.detach(jar);
                    store(em, jar);
                }),
                new Failure("duplicate value", PersistenceException.class, em -> store(em, new Shelf(7, "top"))),
                new Failure("missing value", PersistenceException.class, em -> store(em, new Shelf(7, null))),
                new Failure("long value", PersistenceException.class, em -> store(em, new Shelf(7, "far too long"))),
                new Failure(
                        "delete a parent",
                        PersistenceException.class,
                        em -> em.createQuery("delete from Shelf s").executeUpdate()),
                new Failure(
                        "divide by zero",
                        PersistenceException.class,
                        em -> em.createQuery("select 1 / (s.id - 1) from Shelf s")
                                .getResultList()),
                new Failure(
                        "force no version",
                        PersistenceException.class,
                        em -> em.lock(jar(em), OPTIMISTIC_FORCE_INCREMENT)),
                new Failure(
                        "failing callback",
                        UnsupportedOperationException.class,
                        em -> em.persist(new Shelf(7, "wobbly"))),
                new Failure(
                        "use a missing reference",
                        EntityNotFoundException.class,
                        em -> em.getReference(Shelf.class, 7L).label()),
                new Failure(
                        "refresh deleted",
                        EntityNotFoundException.class,
                        em -> em.refresh(after(em, "delete from Shelf s"))),
                new Failure("lock deleted", EntityNotFoundException.class, em -> {
                    Jar jar = jar(em);
                    em.getEntityManagerFactory().runInTransaction(other -> other.remove(jar(other)));
                    em.lock(jar, PESSIMISTIC_WRITE);
                }),
                new Failure("lock stale", OptimisticLockException.class, em -> em.lock(stale(em), PESSIMISTIC_WRITE)),
                new Failure("merge stale", OptimisticLockException.class, em -> {
                    Shelf shelf = stale(em);
                    em.detach(shelf);
                    em.merge(shelf);
                    em.flush();
                }),
                new Failure("update stale", OptimisticLockException.class, em -> {
                    stale(em).label = "mine";
                    em.flush();
                }),
                new Failure("remove stale", OptimisticLockException.class, em -> {
                    em.remove(stale(em));
                    em.flush();
                }));
    }

    static Stream<Failure> harmless() {
        return Stream.of(
                new Failure(
                        "no result",
                        NoResultException.class,
                        em -> em.createQuery("select s from Shelf s where s.id = 7")
                                .getSingleResult()),
                new Failure(
                        "several results",
                        NonUniqueResultException.class,
                        em -> shelves(em).getSingleResult()),
                new Failure(
                        "several or null",
                        NonUniqueResultException.class,
                        em -> shelves(em).getSingleResultOrNull()),
                // Spring Data offers every argument to a count query, and carries on if it has no such parameter.
                new Failure(
                        "unknown parameter",
                        IllegalArgumentException.class,
                        em -> shelves(em).setParameter("x", 1)),
                new Failure(
                        "look up a parameter",
                        IllegalArgumentException.class,
                        em -> shelves(em).getParameter("x")),
                new Failure(
                        "look up a value",
                        IllegalArgumentException.class,
                        em -> shelves(em).getParameterValue(1)),
                new Failure(
                        "lock mode of a delete",
                        IllegalStateException.class,
                        em -> em.createQuery("delete from Jar j").getLockMode()),
                new Failure(
                        "lock time-out",
                        LockTimeoutException.class,
                        em -> em.getEntityManagerFactory().runInTransaction(holder -> {
                            holder.find(Shelf.class, FIRST, PESSIMISTIC_WRITE);
                            em.find(Shelf.class, FIRST, PESSIMISTIC_WRITE, Timeout.ms(0));
                        })));
    }

    static Stream<Failure> outsideATransaction() {
        Class<TransactionRequiredException> required = TransactionRequiredException.class;
        Class<IllegalStateException> state = IllegalStateException.class;
        return Stream.of(
                new Failure("flush", required, EntityManager::flush),
                new Failure("lock", required, em -> em.lock(jar(em), NONE)),
                new Failure("lock mode", required, em -> em.getLockMode(jar(em))),
                new Failure("find and lock", required, em -> em.find(Shelf.class, FIRST, OPTIMISTIC)),
                new Failure("refresh and lock", required, em -> em.refresh(jar(em), PESSIMISTIC_WRITE)),
                new Failure(
                        "query and lock",
                        required,
                        em -> shelves(em).setLockMode(OPTIMISTIC).getResultList()),
                new Failure(
                        "bulk delete",
                        required,
                        em -> em.createQuery("delete from Jar j").executeUpdate()),
                new Failure("commit", state, em -> em.getTransaction().commit()),
                new Failure("roll back", state, em -> em.getTransaction().rollback()),
                new Failure("mark", state, em -> em.getTransaction().setRollbackOnly()),
                new Failure("ask for the mark", state, em -> em.getTransaction().getRollbackOnly()));
    }

    @ParameterizedTest
    @MethodSource({"misuses", "refusals"})
    void aFailureDoomsTheTransaction(Failure failure) {
        failInTransaction(failure);
        assertThat(manager.getTransaction().getRollbackOnly()).isTrue();
        assertThatThrownBy(manager.getTransaction()::commit).isInstanceOf(RollbackException.class);
        assertThat(manager.getTransaction().isActive()).isFalse();
        assertThat(witnessIsStored()).isFalse();
        manager.getTransaction().begin();
        manager.persist(new Shelf(WITNESS, "again"));
        manager.getTransaction().commit();
        assertThat(witnessIsStored()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("harmless")
    void someFailuresLeaveTheTransactionSound(Failure failure) {
        failInTransaction(failure);
        manager.getTransaction().commit();
        assertThat(witnessIsStored()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("outsideATransaction")
    void someCallsNeedATransaction(Failure failure) {
        assertThatThrownBy(() -> failure.action().accept(manager)).isInstanceOf(failure.type());
    }

    @Test
    void aFailedCommitGivesItsCauseAndDetachesEverything() {
        manager.getTransaction().begin();
        Shelf shelf = stale(manager);
        shelf.label = "mine";
        assertThatThrownBy(manager.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .cause()
                .isInstanceOfSatisfying(
                        OptimisticLockException.class,
                        cause -> assertThat(cause.getEntity()).isSameAs(shelf));
        assertThat(manager.getTransaction().isActive()).isFalse();
        assertThat(manager.contains(shelf)).isFalse();
    }

    private void failInTransaction(Failure failure) {
        manager.getTransaction().begin();
        store(manager, new Shelf(WITNESS, "witness"));
        assertThatThrownBy(() -> failure.action().accept(manager)).isInstanceOf(failure.type());
    }

    private boolean witnessIsStored() {
        return factory.callInTransaction(reader -> reader.find(Shelf.class, WITNESS)) != null;
    }

    private static void store(EntityManager manager, Object entity) {
        manager.persist(entity);
        manager.flush();
    }

    private static Query shelves(EntityManager manager) {
        return manager.createQuery("select s from Shelf s");
    }

    private static Jar jar(EntityManager manager) {
        return manager.createQuery("select j from Jar j", Jar.class).getSingleResult();
    }

    private static Shelf detached(EntityManager manager) {
        Shelf shelf = manager.find(Shelf.class, 2L);
        manager.detach(shelf);
        return shelf;
    }

    private static Shelf stale(EntityManager manager) {
        return after(manager, "update Shelf s set s.version = s.version + 1");
    }

    /** Loads a shelf, and then runs a statement on its row in another transaction. */
    private static Shelf after(EntityManager manager, String statement) {
        Shelf shelf = manager.find(Shelf.class, 2L);
        manager.getEntityManagerFactory()
                .runInTransaction(other ->
                        other.createQuery(statement + " where s.id = 2").executeUpdate());
        return shelf;
    }
}
