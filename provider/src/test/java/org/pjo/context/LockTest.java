package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Timeout;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Version;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pjo.testing.Database;

class LockTest {
    @RegisterExtension
    static final Database DB = new Database(Counter.class, Plain.class);

    @Entity
    static class Counter {
        @Id
        int id = 1;

        @Version
        long version;

        int total;
    }

    @Entity
    static class Plain {
        @Id
        int id = 1;

        int total;
    }

    @BeforeEach
    void store() {
        DB.persist(new Counter(), new Plain());
    }

    private static EntityManager begin() {
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        return em;
    }

    private static void addElsewhere() {
        DB.run(em -> em.find(Counter.class, 1).total++);
    }

    @Test
    void theSecondWriterFailsAndKeepsItsVersion() {
        EntityManager em = begin();
        Counter counter = em.find(Counter.class, 1);
        addElsewhere();
        counter.total = 10;
        assertThatThrownBy(em::flush)
                .isInstanceOfSatisfying(
                        OptimisticLockException.class,
                        e -> assertThat(e.getEntity()).isSameAs(counter));
        assertThat(counter.version).isZero();
    }

    @Test
    void aStaleRemovalFails() {
        EntityManager em = begin();
        em.remove(em.find(Counter.class, 1));
        addElsewhere();
        assertThatThrownBy(em.getTransaction()::commit).hasCauseInstanceOf(OptimisticLockException.class);
    }

    @Test
    void aVersionThatWasRolledBackCannotPassForACommittedOne() {
        EntityManager em = begin();
        Counter counter = em.find(Counter.class, 1);
        counter.total = 10;
        em.flush();
        em.getTransaction().rollback();
        addElsewhere();
        assertThatThrownBy(() -> DB.manager().merge(counter)).isInstanceOf(OptimisticLockException.class);
    }

    @Test
    void anOptimisticLockIsCheckedAtCommitEvenAfterClear() {
        EntityManager em = begin();
        em.find(Counter.class, 1, LockModeType.OPTIMISTIC);
        em.flush();
        em.clear();
        addElsewhere();
        assertThatThrownBy(em.getTransaction()::commit).hasCauseInstanceOf(OptimisticLockException.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMISTIC_FORCE_INCREMENT", "PESSIMISTIC_FORCE_INCREMENT"})
    void aForcedIncrementHappensOnceAndTheLockEndsWithTheTransaction(LockModeType mode) {
        EntityManager em = begin();
        Counter counter = em.find(Counter.class, 1, mode);
        em.flush();
        em.lock(counter, mode);
        assertThat(em.getLockMode(counter)).isEqualTo(mode);
        em.getTransaction().commit();
        assertThat(DB.manager().find(Counter.class, 1).version).isEqualTo(1);
        em.getTransaction().begin();
        assertThat(em.getLockMode(counter)).isEqualTo(LockModeType.NONE);
    }

    @Test
    void aLockTimesOutWithoutDoomingTheTransaction() {
        begin().find(Plain.class, 1, LockModeType.PESSIMISTIC_WRITE);
        EntityManager em = begin();
        assertThatThrownBy(() -> em.find(Plain.class, 1, LockModeType.PESSIMISTIC_READ, Timeout.ms(0)))
                .isInstanceOf(LockTimeoutException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    void readLocksAreShared() {
        begin().find(Plain.class, 1, LockModeType.PESSIMISTIC_READ);
        assertThat(begin().find(Plain.class, 1, LockModeType.PESSIMISTIC_READ, Timeout.ms(0)))
                .isNotNull();
    }

    @Test
    void aPessimisticLockChecksTheVersionAndARefreshGetsPastThat() {
        EntityManager em = begin();
        Counter counter = em.find(Counter.class, 1);
        addElsewhere();
        assertThatThrownBy(() -> em.lock(counter, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(OptimisticLockException.class);
        em.refresh(counter, LockModeType.PESSIMISTIC_WRITE);
        assertThat(counter.total).isEqualTo(1);
    }

    @Test
    void aLockNeedsATransactionAndAnOptimisticOneAVersion() {
        assertThatThrownBy(() -> DB.manager().find(Counter.class, 1, LockModeType.OPTIMISTIC))
                .isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(() -> begin().find(Plain.class, 1, LockModeType.OPTIMISTIC))
                .hasMessageContaining("@Version");
    }

    @Test
    void writersUnderAPessimisticLockLoseNoIncrement() {
        EntityManagerFactory factory = DB.factory();
        IntStream.range(0, 600)
                .parallel()
                .forEach(i -> factory.runInTransaction(em -> {
                    Plain plain = i % 2 == 0
                            ? em.find(Plain.class, 1, LockModeType.PESSIMISTIC_WRITE)
                            : em.createQuery("select p from Plain p", Plain.class)
                                    .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                                    .getSingleResult();
                    plain.total++;
                }));
        assertThat(DB.manager().find(Plain.class, 1).total).isEqualTo(600);
    }

    @Test
    void aLockWaitsForItsHolderAndThenSeesItsChange() throws Exception {
        EntityManager holder = begin();
        holder.find(Plain.class, 1, LockModeType.PESSIMISTIC_WRITE).total = 7;
        EntityManager waiter = begin();
        assertThatThrownBy(() -> waiter.find(Plain.class, 1, LockModeType.PESSIMISTIC_WRITE, Timeout.ms(20)))
                .isInstanceOf(LockTimeoutException.class);
        CompletableFuture<Plain> found = CompletableFuture.supplyAsync(
                () -> waiter.find(Plain.class, 1, LockModeType.PESSIMISTIC_WRITE, Timeout.s(60)));
        holder.getTransaction().commit();
        assertThat(found.get().total).isEqualTo(7);
    }

    @Test
    void aDeadlockDoomsOneTransactionAndLetsTheOtherGoOn() throws Exception {
        EntityManager first = begin();
        EntityManager second = begin();
        first.find(Plain.class, 1, LockModeType.PESSIMISTIC_WRITE);
        second.find(Counter.class, 1, LockModeType.PESSIMISTIC_WRITE);
        CompletableFuture<Boolean> firstWon = CompletableFuture.supplyAsync(() -> wins(first, Counter.class));
        assertThat(wins(second, Plain.class)).isNotEqualTo(firstWon.get());
    }

    private static boolean wins(EntityManager em, Class<?> type) {
        try {
            return em.find(type, 1, LockModeType.PESSIMISTIC_WRITE, Timeout.s(60)) != null;
        } catch (PessimisticLockException e) {
            assertThat(em.getTransaction().getRollbackOnly()).isTrue();
            em.getTransaction().rollback();
            return false;
        }
    }

    @Test
    void writersThatRetryAStaleVersionLoseNoIncrement() throws Exception {
        EntityManagerFactory factory = DB.factory();
        Callable<Void> writer = () -> {
            for (int done = 0; done < 100; ) {
                try {
                    factory.runInTransaction(em -> {
                        em.find(Counter.class, 1).total++;
                        Thread.yield();
                    });
                    done++;
                } catch (RollbackException e) {
                    assertThat(e).hasCauseInstanceOf(OptimisticLockException.class);
                }
            }
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(16);
        try {
            for (Future<Void> result : threads.invokeAll(Collections.nCopies(16, writer))) {
                result.get();
            }
        } finally {
            threads.shutdown();
        }
        Counter counter = DB.manager().find(Counter.class, 1);
        assertThat(counter.total).isEqualTo(1600);
        assertThat(counter.version).isEqualTo(1600);
    }
}
