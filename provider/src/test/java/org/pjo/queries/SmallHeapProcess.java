package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.QueryTimeoutException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.pjo.testing.Units;

/** Stores wide rows and checks queries over all of them, in a JVM of its own. It fails with the first wrong answer. */
final class SmallHeapProcess {
    private static final String PADDING = "x".repeat(3000);

    private final EntityManager manager;
    private final long rows;

    /** A row whose ids count up from 0 while its ranks count down to 0. Each two share a text. */
    @Entity(name = "Page")
    public static class Page {
        @Id
        long id;

        long rank;

        @Column(length = 4000)
        String text;

        @Column(precision = 30, scale = 2)
        BigDecimal price;

        LocalDateTime written;
        OffsetDateTime sent;
        UUID token;
        Duration shown;
        Thread.State state;
        double score;

        static Page of(long id, long rank) {
            Page page = new Page();
            page.id = id;
            page.rank = rank;
            page.text = textOf(rank / 2);
            page.price = BigDecimal.valueOf(rank, 2).add(new BigDecimal("1e20"));
            page.written = LocalDateTime.of(2020, 1, 1, 0, 0).plusSeconds(rank);
            page.sent = page.written.atOffset(ZoneOffset.UTC);
            page.token = new UUID(rank, -rank);
            page.shown = Duration.ofMillis(rank);
            page.state = Thread.State.values()[(int) (rank % 3)];
            page.score = rank / 4.0;
            return page;
        }

        List<Object> values() {
            return List.of(rank, price, written, written.toLocalDate(), sent, token, shown, state, score, rank > 5);
        }
    }

    private SmallHeapProcess(EntityManager manager, long rows) {
        this.manager = manager;
        this.rows = rows;
    }

    public static void main(String[] arguments) throws IOException {
        try (EntityManagerFactory factory = Units.open(Path.of(arguments[0], "heap"), Page.class);
                EntityManager manager = factory.createEntityManager()) {
            SmallHeapProcess process = new SmallHeapProcess(manager, Long.parseLong(arguments[1]));
            process.fill();
            process.streamsOutsideATransaction(factory);
            manager.getTransaction().begin();
            process.sorts();
            process.groups();
            process.sets();
            process.joins();
            manager.getTransaction().commit();
            process.failures(Path.of(System.getProperty("java.io.tmpdir")));
            process.bulkStatements();
        }
    }

    private static String textOf(long pair) {
        return (1_000_000_000 + pair) + (pair % 100 == 0 ? "ж" : "é") + PADDING;
    }

    private void fill() {
        for (long first = 0; first < rows; first += 200) {
            manager.getTransaction().begin();
            for (long id = first; id < Math.min(rows, first + 200); id++) {
                manager.persist(Page.of(id, rows - 1 - id));
            }
            manager.getTransaction().commit();
            manager.clear();
        }
    }

    private void streamsOutsideATransaction(EntityManagerFactory factory) {
        expect("select p from Page p", rows, i -> i);
        EntityManager closed = factory.createEntityManager();
        Stream<?> late =
                closed.createQuery("select p from Page p where p.id < 2000").getResultStream();
        closed.close();
        assertThatThrownBy(late::toList).hasMessageContaining("too many to hold");
    }

    private void sorts() {
        expect("select p from Page p order by p.rank", rows, i -> rows - 1 - i);
        // Ties stay in the order of their ids.
        expect("select p.id from Page p order by p.text", rows, i -> rows - 1 - (i ^ 1));
        expect("select p.id from Page p order by p.rank limit 3 offset " + (rows - 5), 3, i -> 4 - i);
        expect(
                "select t.a, t.b, t.c, t.d, t.e, t.f, t.g, t.h, t.i, t.j from (select p.rank a, p.price b, p.written c,"
                        + " extract(date from p.written) d, p.sent e, p.token f, p.shown g, p.state h, p.score i,"
                        + " p.rank > 5 j from Page p) t order by t.f",
                rows,
                i -> Page.of(0, i).values());
    }

    private void groups() {
        expect(
                "select p.text, sum(p.rank), count(distinct p.token) from Page p group by p.text",
                rows / 2,
                i -> List.of(textOf(i), 4 * i + 1, 2L));
        expect(
                "select count(distinct p.text), sum(distinct p.rank / 2) from Page p",
                1,
                i -> List.of(rows / 2, (rows / 2 - 1) * rows / 4));
        expect("select count(distinct p.text) from Page p group by mod(p.rank / 2, 2)", 2, i -> rows / 4);
    }

    private void sets() {
        expect("select distinct p.text from Page p", rows / 2, i -> textOf(rows / 2 - 1 - i));
        String all = "select p.text t from Page p ";
        String odd = " select p.text from Page p where mod(p.rank, 2) = 1 and p.rank > 3";
        expect(all + "except" + odd + " order by t", 2, SmallHeapProcess::textOf);
        expect(all + "intersect all" + odd + " order by t", rows / 2 - 2, i -> textOf(i + 2));
    }

    private void joins() {
        expect(
                "select count(a), sum(a.rank - b.rank) from Page a, Page b where a.text = b.text",
                1,
                i -> List.of(2 * rows, 0L));
        expect(
                "select p.rank from Page p where p.text not in (select x.text from Page x where x.rank > 1)",
                2,
                i -> 1 - i);
        expect("select p.id from Page p where p.id in (select x.rank / 2 from Page x)", rows / 2, i -> i);
        expect("select p.rank from Page p where p.text <= all (select x.text from Page x)", 2, i -> 1 - i);
    }

    private void failures(Path temporary) throws IOException {
        String sort = "select p.id from Page p order by p.text";
        assertThatThrownBy(() -> manager.createQuery(sort).setTimeout(1).getResultList())
                .isInstanceOf(QueryTimeoutException.class);
        Files.delete(temporary);
        assertThatThrownBy(() -> manager.createQuery(sort).getResultList())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Set java.io.tmpdir");
        Files.createDirectory(temporary);
    }

    private void bulkStatements() {
        manager.getTransaction().begin();
        assertThat(manager.createQuery("update Page p set p.rank = p.rank + p.id")
                        .executeUpdate())
                .isEqualTo(rows);
        assertThat(manager.createQuery("delete from Page p where p.id > 1").executeUpdate())
                .isEqualTo(rows - 2);
        manager.getTransaction().commit();
        expect("select p.rank from Page p", 2, i -> rows - 1);
    }

    /** Checks each row of a query, of which an entity stands for its id. */
    private void expect(String query, long count, LongFunction<Object> expected) {
        long seen = 0;
        try (Stream<?> results = manager.createQuery(query).getResultStream()) {
            for (Iterator<?> each = results.iterator(); each.hasNext(); seen++) {
                Object row = each.next();
                Object actual = row instanceof Object[] values
                        ? Arrays.asList(values)
                        : row instanceof Page page ? page.id : row;
                if (!actual.equals(expected.apply(seen))) {
                    throw new AssertionError(
                            query + " gave " + actual + " as row " + seen + ", not " + expected.apply(seen));
                }
                manager.clear();
            }
        }
        assertThat(seen).as(query).isEqualTo(count);
    }
}
