package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

/** A long result is decoded on two threads, which the application must not be able to tell. */
class LongResultTest {
    private static final int COUNT = 3000;

    /** Which thread gets which entities is a race, so each test reads several times. */
    private static final int READS = 8;

    private static int constructorsLeft = Integer.MAX_VALUE;

    @RegisterExtension
    static final Database DB = new Database(Fields.class, Letter.class, Heard.class);

    @MappedSuperclass
    static class Fields {
        @Id
        int id;

        @Version
        int version;

        String text;

        @Column(name = "weekday")
        String written;

        @Enumerated(EnumType.STRING)
        @Column(name = "weekday", insertable = false, updatable = false)
        DayOfWeek day;

        @ElementCollection(fetch = FetchType.EAGER)
        Set<String> tags = new HashSet<>();

        @Transient
        Thread maker = Thread.currentThread();

        Fields() {
            if (constructorsLeft-- == 0) {
                throw new IllegalStateException("out of letters");
            }
        }

        boolean isWhole() {
            return textOf(id).equals(text) && day == DayOfWeek.of(1 + id % 7) && tags.equals(Set.of("tag " + id));
        }
    }

    @Entity(name = "Letter")
    static class Letter extends Fields {}

    @Entity
    static class Heard extends Letter {
        static EntityManager manager;

        @Transient
        boolean sawWholeNeighbour;

        @PostLoad
        void loaded() {
            sawWholeNeighbour = manager.find(Letter.class, id - 70).isWhole();
        }
    }

    @Entity(name = "Letter")
    static class LaterLetter extends Fields {
        @Column(columnDefinition = "varchar(9) default 'none'")
        String added;
    }

    private static String textOf(int id) {
        return "Dear reader, this is the letter with the number " + id;
    }

    private static void fill(EntityManagerFactory factory, IntFunction<Letter> maker) {
        factory.runInTransaction(em -> IntStream.range(0, COUNT).forEach(id -> {
            Letter letter = maker.apply(id);
            letter.id = id;
            letter.text = textOf(id);
            letter.written = DayOfWeek.of(1 + id % 7).name();
            letter.tags.add("tag " + id);
            em.persist(letter);
        }));
    }

    private static List<Fields> all(EntityManager em) {
        return em.createQuery("select l from Letter l order by l.id", Fields.class)
                .getResultList();
    }

    private static void assertWhole(List<Fields> letters) {
        assertThat(letters).hasSize(COUNT).allMatch(Fields::isWhole);
    }

    private static List<Integer> changedIds() {
        return DB.call(
                em -> em.createQuery("select l.id from Letter l where l.version > 0 order by l.id", Integer.class)
                        .getResultList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyEntityIsWholeAndOnlyChangesAreWritten(boolean inTransaction) {
        fill(DB.factory(), id -> new Letter());
        List<Integer> changed = new ArrayList<>();
        for (int read = 1; read <= READS; read++) {
            EntityManager em = DB.manager();
            if (inTransaction) {
                em.getTransaction().begin();
            }
            List<Fields> letters = all(em);
            assertWhole(letters);
            assertThat(letters).extracting(letter -> letter.maker).containsOnly(Thread.currentThread());
            changed.add(read * (COUNT - 1) / READS);
            letters.get(changed.get(read - 1)).text = "changed";
            if (!inTransaction) {
                em.getTransaction().begin();
            }
            em.getTransaction().commit();
            assertThat(changedIds()).isEqualTo(changed);
            int id = changed.get(read - 1);
            DB.run(other -> other.find(Letter.class, id).text = textOf(id));
        }
    }

    @Test
    void aCallbackSeesWholeEntities() {
        fill(DB.factory(), id -> id % 700 == 650 ? new Heard() : new Letter());
        for (int read = 0; read < READS; read++) {
            Heard.manager = DB.manager();
            List<Fields> letters = all(Heard.manager);
            assertWhole(letters);
            assertThat(letters)
                    .filteredOn(letter -> letter instanceof Heard heard && heard.sawWholeNeighbour)
                    .hasSize(4);
        }
    }

    @Test
    void aBlockedPoolHoldsNothingUp() {
        fill(DB.factory(), id -> new Letter());
        int threads = ForkJoinPool.getCommonPoolParallelism();
        Semaphore blocked = new Semaphore(0);
        Semaphore gate = new Semaphore(0);
        try {
            for (int i = 0; i < threads; i++) {
                ForkJoinPool.commonPool().execute(() -> {
                    blocked.release();
                    gate.acquireUninterruptibly();
                });
            }
            blocked.acquireUninterruptibly(threads);
            for (int read = 0; read < READS; read++) {
                assertWhole(all(DB.manager()));
            }
        } finally {
            gate.release(threads);
        }
    }

    @Test
    void anUnreadableValueFailsTheQueryAndLeavesNoEmptyEntityForAFlushToWrite() {
        fill(DB.factory(), id -> new Letter());
        for (int read = 0; read < READS; read++) {
            int spoilt = 260 + 64 * 5 * read;
            setDay(spoilt, "SOMEDAY");
            EntityManager em = DB.manager();
            assertThatThrownBy(() -> all(em))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("SOMEDAY");
            setDay(spoilt, DayOfWeek.of(1 + spoilt % 7).name());
            assertRecovers(em);
        }
    }

    @Test
    void aFailingConstructorLeavesNoEmptyEntityForAFlushToWrite() {
        fill(DB.factory(), id -> new Letter());
        for (int read = 0; read < READS; read++) {
            EntityManager em = DB.manager();
            constructorsLeft = 330 + 300 * read;
            try {
                assertThatThrownBy(() -> all(em)).hasMessageContaining("out of letters");
            } finally {
                constructorsLeft = Integer.MAX_VALUE;
            }
            assertRecovers(em);
        }
    }

    private static void setDay(int id, String day) {
        DB.run(em -> em.createQuery("update Letter l set l.written = :day where l.id = :id")
                .setParameter("day", day)
                .setParameter("id", id)
                .executeUpdate());
    }

    private static void assertRecovers(EntityManager em) {
        em.getTransaction().begin();
        em.getTransaction().commit();
        assertThat(changedIds()).isEmpty();
        assertWhole(all(em));
    }

    @Test
    void rowsOlderThanAColumnKeepTheirCollections(@TempDir Path heap) {
        try (EntityManagerFactory before = Units.open(heap, Fields.class, Letter.class)) {
            fill(before, id -> new Letter());
        }
        try (EntityManagerFactory after = Units.open(heap, Fields.class, LaterLetter.class)) {
            for (int read = 0; read < 2; read++) {
                List<Fields> letters = after.callInTransaction(LongResultTest::all);
                assertWhole(letters);
                assertThat(letters).allMatch(letter -> "none".equals(((LaterLetter) letter).added));
            }
        }
    }
}
