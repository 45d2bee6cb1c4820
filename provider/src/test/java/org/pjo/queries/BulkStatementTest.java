package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.queries.Depot.Link;
import org.pjo.testing.Database;

class BulkStatementTest {
    /** More than two of the batches in which a large statement writes. */
    private static final int MANY = 9000;

    @RegisterExtension
    static final Database DB = Depot.database();

    @Test
    void aLargeStatementReadsNoneOfItsOwnWrites() {
        Depot.fill(DB, 3, MANY, crate -> crate.grade = 1);
        EntityManager manager = Depot.begin(DB);

        assertThat(run(manager, "update Crate c set c.grade = c.grade + 1 where c.grade >= 1"))
                .isEqualTo(MANY);
        assertThat(Depot.number(manager, "select sum(c.grade) from Crate c")).isEqualTo(2 * MANY);
        assertThat(run(manager, "delete from Crate c where c.id > (select min(x.id) from Crate x)"))
                .isEqualTo(MANY - 1);
    }

    @Test
    void aLargeStatementThatFailsAtItsEndLeavesNothing() {
        Depot.fill(DB, 3, MANY);
        EntityManager manager = Depot.begin(DB);
        run(manager, "update Crate c set c.weight = 20 where c.id = 1");

        assertThatThrownBy(() -> run(manager, "update Crate c set c.weight = 1 / (" + MANY + " - c.id)"))
                .hasMessageContaining("Division by zero");

        assertThat(Depot.number(manager, "select sum(c.weight) from Crate c")).isEqualTo(10L * MANY + 10);
    }

    @Test
    void constraintsAreCheckedForTheWholeStatement() {
        Depot.fill(DB, 3, MANY);
        EntityManager manager = Depot.begin(DB);
        Link previous = null;
        for (int id = 1; id <= MANY; id++) {
            Link link = new Link();
            link.id = id;
            link.previous = previous;
            manager.persist(link);
            previous = link;
        }

        assertThat(run(manager, "update Crate c set c.place = c.place + 1")).isEqualTo(MANY);
        assertThat(run(manager, "update Crate c set c.id = " + (MANY + 1) + " - c.id"))
                .isEqualTo(MANY);
        assertThat(run(manager, "delete from Link")).isEqualTo(MANY);
        assertThat(Depot.number(manager, "select c.place from Crate c where c.id = 1"))
                .isEqualTo(MANY + 1);
    }

    @ParameterizedTest
    @CsvSource({"3, 100", "5000, 2"})
    void concurrentIncrementsAreAllKept(int crates, int rounds) {
        Depot.fill(DB, 1, crates);
        Runnable increments = () -> {
            for (int i = 0; i < rounds; i++) {
                DB.run(manager -> run(manager, "update Crate c set c.weight = c.weight + 1"));
            }
        };

        CompletableFuture<Void> other = CompletableFuture.runAsync(increments, task -> new Thread(task).start());
        increments.run();
        other.join();

        assertThat(DB.manager()
                        .createQuery("select distinct c.weight from Crate c", Long.class)
                        .getResultList())
                .containsExactly(10L + 2 * rounds);
    }

    private static int run(EntityManager manager, String statement) {
        return manager.createQuery(statement).executeUpdate();
    }
}
