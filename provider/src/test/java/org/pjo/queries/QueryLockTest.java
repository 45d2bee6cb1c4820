package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Query;
import jakarta.persistence.QueryTimeoutException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.queries.Depot.Crate;
import org.pjo.testing.Database;

class QueryLockTest {
    private static final String TIMEOUT = "jakarta.persistence.lock.timeout";
    private static final String LIGHT = "select c from Crate c where c.weight = 10 order by c.code";

    @RegisterExtension
    static final Database DB = Depot.database();

    private EntityManager holder;
    private EntityManager rival;

    @BeforeEach
    void fill() {
        Depot.fill(DB, 2, 4);
        holder = Depot.begin(DB);
        rival = Depot.begin(DB);
    }

    @ParameterizedTest
    @ValueSource(strings = {"select c from Crate c", "select c.code from Crate c where c.id < 3"})
    void aLockThatTimesOutSparesTheTransaction(String query) {
        holder.find(Crate.class, 2L, LockModeType.PESSIMISTIC_WRITE);

        assertThatThrownBy(() -> locking(rival, query).setHint(TIMEOUT, 0).getResultList())
                .isInstanceOf(LockTimeoutException.class);
        assertThat(rival.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    void aQuerysTimeOutEndsItsWaitForALock() {
        holder.find(Crate.class, 2L, LockModeType.PESSIMISTIC_WRITE);

        assertThatThrownBy(() -> locking(rival, LIGHT).setTimeout(20).getResultList())
                .isInstanceOf(QueryTimeoutException.class);
        assertThatThrownBy(() ->
                        rival.createQuery("delete from Crate").setTimeout(20).executeUpdate())
                .isInstanceOf(QueryTimeoutException.class);
        assertThat(Depot.number(rival, "select count(c) from Crate c")).isEqualTo(4);
    }

    @Test
    void onlyThePageIsLocked() {
        assertThat(ids(locking(holder, LIGHT).setFirstResult(1).setMaxResults(1)))
                .containsExactly(2L);

        assertThat(ids(locking(rival, "select c from Crate c where c.id <> 2").setHint(TIMEOUT, 0)))
                .containsExactly(1L, 3L, 4L);
    }

    @Test
    void aWaitingQuerySeesWhatTheHolderCommitted() throws InterruptedException {
        holder.find(Crate.class, 1L).weight = 11;
        holder.flush();
        CompletableFuture<List<Long>> found = new CompletableFuture<>();
        Thread waiter = new Thread(() ->
                found.completeAsync(() -> ids(locking(rival, LIGHT).setMaxResults(2)), Runnable::run));

        waiter.start();
        while (waiter.isAlive() && waiter.getState() != Thread.State.TIMED_WAITING) {
            waiter.join(1);
        }
        holder.getTransaction().commit();

        assertThat(found.join()).containsExactly(2L, 3L);
    }

    @Test
    void workersThatSkipLockedRowsShareAQueue() {
        assertThat(ids(locking(holder, LIGHT).setHint(TIMEOUT, -2).setMaxResults(1)))
                .containsExactly(1L);
        assertThat(ids(locking(rival, LIGHT).setHint(TIMEOUT, "-2").setMaxResults(2)))
                .containsExactly(2L, 3L);
        assertThat(ids(locking(holder, LIGHT).setHint(TIMEOUT, -2))).containsExactly(1L, 4L);
    }

    @Test
    void anExtendedLockTakesTheRowsOfOwnedCollections() {
        locking(holder, "select s from Shelf s where s.id = 1").getResultList();
        locking(holder, "select s from Shelf s where s.id = 2")
                .setHint("jakarta.persistence.lock.scope", PessimisticLockScope.EXTENDED)
                .getResultList();
        Query label = locking(rival, "select l from Shelf s join s.labels l where s.id = :id")
                .setHint(TIMEOUT, 0);

        assertThat(label.setParameter("id", 1).getSingleResult()).isEqualTo("L1");
        assertThatThrownBy(() -> label.setParameter("id", 2).getResultList()).isInstanceOf(LockTimeoutException.class);
    }

    private static Query locking(EntityManager manager, String query) {
        return manager.createQuery(query).setLockMode(LockModeType.PESSIMISTIC_WRITE);
    }

    private static List<Long> ids(Query query) {
        List<?> crates = query.getResultList();
        return crates.stream().map(crate -> ((Crate) crate).id).toList();
    }
}
