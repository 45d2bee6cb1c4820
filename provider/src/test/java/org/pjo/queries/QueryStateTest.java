package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.queries.Depot.Crate;
import org.pjo.queries.Depot.Shelf;
import org.pjo.testing.Database;

/** Which state of the store a query sees. */
class QueryStateTest {
    /** More rows than a stream reads ahead. */
    private static final int MANY = 5000;

    @RegisterExtension
    static final Database DB = Depot.database();

    @Test
    void aJoinAndItsSubqueriesSeeWholeCommits() {
        Depot.fill(DB, 5, 500);
        AtomicBoolean reading = new AtomicBoolean(true);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(
                () -> {
                    for (long i = 0; reading.get(); i++) {
                        long from = 1 + i % 250;
                        DB.run(manager -> {
                            manager.find(Crate.class, from).weight--;
                            manager.find(Crate.class, 501 - from).weight++;
                        });
                    }
                },
                task -> new Thread(task).start());
        try {
            EntityManager manager = DB.manager();
            for (int i = 0; i < 200; i++) {
                assertThat(Depot.number(
                                manager,
                                "select sum(c.weight) + (select sum(x.weight) from Crate x where x.id > 250)"
                                        + " from Shelf s join s.crates c where c.id <= 250"))
                        .isEqualTo(5000);
            }
        } finally {
            reading.set(false);
            writer.join();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, MANY})
    void aStreamKeepsTheStateInWhichItStarted(int crates) {
        Depot.fill(DB, 2, crates);
        Iterator<Long> rows = Depot.begin(DB)
                .createQuery("select c.weight + (select x.weight from Crate x where x = c) from Crate c", Long.class)
                .getResultStream()
                .iterator();
        List<Long> seen = new ArrayList<>(List.of(rows.next()));

        DB.run(manager -> manager.createQuery("update Crate c set c.weight = 0").executeUpdate());
        rows.forEachRemaining(seen::add);

        assertThat(seen).hasSize(crates).containsOnly(20L);
    }

    @Test
    void aStreamMeetsEachEntityOnceWhileTheyAreChangedAndCleared() {
        Depot.fill(DB, 2, MANY, crate -> crate.grade = 1);
        EntityManager manager = Depot.begin(DB);

        manager.createQuery("select c from Crate c join fetch c.shelf where c.grade >= 1", Crate.class)
                .getResultStream()
                .forEach(crate -> {
                    crate.grade++;
                    crate.shelf.floor++;
                    if (crate.id % 100 == 0) {
                        manager.flush();
                        manager.clear();
                    }
                });

        assertThat(Depot.number(manager, "select sum(c.grade) from Crate c")).isEqualTo(2 * MANY);
        assertThat(Depot.number(manager, "select sum(s.floor) from Shelf s")).isEqualTo(3 + MANY);
    }

    @Test
    void everyKindOfPlanSeesUnflushedChangesAndNobodyElseDoes() {
        Depot.fill(DB, 2, 6);
        EntityManager manager = Depot.begin(DB);
        manager.remove(manager.find(Crate.class, 1L));
        Crate moved = manager.find(Crate.class, 3L);
        moved.code = "Z";
        moved.note = "moved";
        moved.shelf = manager.find(Shelf.class, 2);
        moved.shelf.labels.add("more");
        String all = "select (select count(c) from Crate c), (select max(c.code) from Crate c), size(s.crates),"
                + " size(s.labels), (select c.id from Crate c where c.note like 'mo%') from Shelf s where s.id = 2";

        assertThat(manager.createQuery(all, Object[].class).getSingleResult()).containsExactly(5L, "Z", 4, 2, 3L);
        assertThat(DB.manager().createQuery(all, Object[].class).getSingleResult())
                .containsExactly(6L, "C6", 3, 1, null);
    }

    @Test
    void aPageOfAFetchJoinHoldsWholeCollections() {
        Depot.fill(DB, 6, 18);
        EntityManager manager = DB.manager();

        List<Shelf> page = manager.createQuery(
                        "select s from Shelf s join fetch s.crates left join fetch s.labels order by s.name desc",
                        Shelf.class)
                .setFirstResult(1)
                .setMaxResults(2)
                .getResultList();
        manager.close();

        assertThat(page).extracting(shelf -> shelf.name).containsExactly("S5", "S4");
        assertThat(page.get(1).crates).extracting(crate -> crate.id).containsExactly(4L, 10L, 16L);
        assertThat(page.get(1).labels).containsExactly("L4");
    }
}
