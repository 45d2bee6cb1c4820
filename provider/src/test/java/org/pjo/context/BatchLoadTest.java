package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Table;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

/** A query makes its entities in batches, with generated decoders, which must give what loading one at a time does. */
@SuppressWarnings({"deprecation", "JavaUtilDate"})
class BatchLoadTest {
    private static final int COUNT = 150;
    private static int constructorsLeft = Integer.MAX_VALUE;

    @RegisterExtension
    static final Database DB = new Database(Base.class, Thing.class, Linked.class, Heard.class);

    @MappedSuperclass
    static class Base {
        @Id
        long id;

        @Version
        int version;
    }

    @Entity
    static class Thing extends Base {
        final long fixed;
        String text;
        Integer small;
        Long large;
        double ratio;

        @Temporal(TemporalType.DATE)
        Date day;

        java.sql.Date sqlDay;

        Thing() {
            this(0);
            if (constructorsLeft-- == 0) {
                throw new IllegalStateException("out of things");
            }
        }

        Thing(int number) {
            id = number;
            fixed = -7L * number;
            ratio = number / 4.0;
            if (number % 4 != 0) {
                text = List.of("", "né", "東京", "x".repeat(200)).get(number % 7 % 4);
                small = -number;
                large = (long) number << 40;
                day = new Date(60, 0, number);
                sqlDay = new java.sql.Date(120, 0, number);
            }
        }
    }

    @Entity
    static class Linked extends Thing {
        @ManyToOne
        Thing other;

        Linked() {}

        Linked(int number, Thing other) {
            super(number);
            this.other = other;
        }
    }

    @Entity
    static class Heard extends Thing {
        @Transient
        int loads;

        Heard() {}

        Heard(int number) {
            super(number);
        }

        @PostLoad
        void loaded() {
            loads++;
        }
    }

    @Entity(name = "Note")
    @Table(name = "note")
    static class Note {
        @Id
        int id;

        String text;
    }

    @Entity(name = "Note")
    @Table(name = "note")
    static class LaterNote {
        @Id
        int id;

        String text;

        @Column(columnDefinition = "varchar(9) default 'none'")
        String added;
    }

    private static List<Thing> fill() {
        List<Thing> all = new ArrayList<>();
        for (int i = 0; i < COUNT; i++) {
            all.add(i % 50 == 30 ? new Linked(i, all.get(i - 1)) : i % 50 == 40 ? new Heard(i) : new Thing(i));
        }
        DB.persist(all.toArray());
        return all;
    }

    private static List<Thing> all(EntityManager em) {
        return em.createQuery("select t from Thing t order by t.id", Thing.class)
                .getResultList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyFieldComesBackAndOnlyChangesAreWritten(boolean inTransaction) {
        List<Thing> stored = fill();
        EntityManager em = DB.manager();
        if (inTransaction) {
            em.getTransaction().begin();
        }
        Thing known = em.getReference(Thing.class, 70L);
        List<Thing> loaded = all(em);
        assertThat(loaded.get(70)).isSameAs(known);
        assertThat(((Linked) loaded.get(30)).other).isSameAs(loaded.get(29));
        assertThat(((Heard) loaded.get(40)).loads).isOne();
        assertThat(loaded)
                .usingRecursiveFieldByFieldElementComparatorOnFields(
                        "id", "fixed", "text", "small", "large", "ratio", "day", "sqlDay")
                .isEqualTo(stored);
        loaded.get(5).day.setYear(99);
        if (!inTransaction) {
            em.getTransaction().begin();
        }
        em.getTransaction().commit();
        assertThat(all(DB.manager()))
                .filteredOn(thing -> thing.version > 0)
                .singleElement()
                .satisfies(thing -> assertThat(thing.day).isEqualTo(new Date(99, 0, 5)));
    }

    @Test
    void repeatedAndMissingEntitiesKeepTheirPlaces() {
        fill();
        List<Thing> found = DB.manager()
                .createQuery(
                        "select o from Thing t left join Thing o on o.id = mod(t.id, 9) and o.id <> 4 order by t.id",
                        Thing.class)
                .getResultList();
        assertThat(found).hasSize(COUNT);
        for (int i = 0; i < COUNT; i++) {
            assertThat(found.get(i)).isSameAs(found.get(i % 9));
            assertThat(found.get(i) == null ? 4 : found.get(i).id).isEqualTo(i % 9);
        }
        assertThat(found.get(4)).isNull();
    }

    @Test
    void aFailureLeavesNoEmptyEntityForAFlushToWrite() {
        fill();
        EntityManager em = DB.manager();
        constructorsLeft = 20;
        try {
            assertThatThrownBy(() -> all(em))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("out of things");
        } finally {
            constructorsLeft = Integer.MAX_VALUE;
        }
        assertThat(em.find(Thing.class, 5L).small).isEqualTo(-5);
        em.getTransaction().begin();
        em.getTransaction().commit();
        assertThat(all(DB.manager())).allMatch(thing -> thing.version == 0);
    }

    @Test
    void rowsOlderThanAColumnHaveItsDefault(@TempDir Path heap) {
        try (EntityManagerFactory before = Units.open(heap, Note.class)) {
            before.runInTransaction(em -> IntStream.range(0, 40).forEach(id -> {
                Note note = new Note();
                note.id = id;
                note.text = "note " + id;
                em.persist(note);
            }));
        }
        try (EntityManagerFactory after = Units.open(heap, LaterNote.class)) {
            after.runInTransaction(em -> em.find(LaterNote.class, 20).added = "some");
            after.runInTransaction(em -> assertThat(em.createQuery("select n from Note n", LaterNote.class)
                            .getResultList())
                    .hasSize(40)
                    .allSatisfy(note -> {
                        assertThat(note.text).isEqualTo("note " + note.id);
                        assertThat(note.added).isEqualTo(note.id == 20 ? "some" : "none");
                    }));
        }
    }
}
