package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.testing.Units;

/**
 * Each transaction holds twice the Java heap of the JVM that runs it. Two million entities take {@code
 * -Dlarge.pages=2000000 -Dlarge.length=200 -Dlarge.heap=256m}.
 */
class LargeTransactionTest {
    private static final int PAGES = Integer.getInteger("large.pages", 16_000);
    private static final int MAX_LENGTH = 2000;
    private static final int PAGE_LENGTH = Integer.getInteger("large.length", MAX_LENGTH);

    @Entity
    static class Page {
        @Id
        int id;

        @Version
        int version;

        @Column(length = MAX_LENGTH)
        String text;

        @ManyToOne(fetch = FetchType.LAZY)
        Page previous;

        @ElementCollection
        List<String> words = new ArrayList<>(List.of("word"));

        int getId() {
            return id;
        }
    }

    @Test
    void aTransactionThatFlushesAndClearsMayBeLargerThanTheJavaHeap(@TempDir Path directory) throws Exception {
        Path heap = directory.resolve("heap");
        Path output = directory.resolve("output");
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + System.getProperty("large.heap", "16m"),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dlarge.pages=" + PAGES,
                "-Dlarge.length=" + PAGE_LENGTH,
                Author.class.getName(),
                heap.toString());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process author = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(author.waitFor(30, TimeUnit.MINUTES)).isTrue();
            assertThat(author.exitValue()).as(Files.readString(output)).isZero();
        } finally {
            author.destroyForcibly();
        }

        try (EntityManagerFactory factory = Units.open(heap, Page.class);
                EntityManager manager = factory.createEntityManager()) {
            assertThat(manager.createQuery(
                                    "select count(p) from Page p join p.words w where p.text like 'b%' and p.version = 1")
                            .getSingleResult())
                    .isEqualTo((long) PAGES);
        }
    }

    /** Writes every page, rewrites them all, and then removes them all but thinks better of it. */
    static final class Author {
        private Author() {}

        public static void main(String[] arguments) {
            try (EntityManagerFactory factory = Units.open(Path.of(arguments[0]), Page.class);
                    EntityManager manager = factory.createEntityManager()) {
                forEachPage(manager, id -> {
                    Page page = new Page();
                    page.id = id;
                    page.text = "a".repeat(PAGE_LENGTH);
                    page.previous = id == 0 ? null : manager.getReference(Page.class, id - 1);
                    manager.persist(page);
                });
                manager.getTransaction().commit();
                forEachPage(
                        manager,
                        id -> manager.find(Page.class, id, LockModeType.PESSIMISTIC_WRITE).text =
                                "b".repeat(PAGE_LENGTH));
                manager.getTransaction().commit();
                forEachPage(manager, id -> manager.remove(manager.find(Page.class, PAGES - 1 - id)));
                manager.getTransaction().rollback();
            }
        }

        private static void forEachPage(EntityManager manager, IntConsumer work) {
            manager.getTransaction().begin();
            for (int id = 0; id < PAGES; id++) {
                work.accept(id);
                if (id % 200 == 199) {
                    manager.flush();
                    manager.clear();
                }
            }
        }
    }
}
