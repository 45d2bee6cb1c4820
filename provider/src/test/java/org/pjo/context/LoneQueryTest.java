package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Version;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.TimeZone;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;

/** The first query of a context, outside a transaction, enters its entities late. They must be managed like any others. */
@SuppressWarnings("deprecation")
class LoneQueryTest {
    private static final int COUNT = 1500;
    private static final Instant DAY = Instant.parse("2020-03-04T00:00:00Z");

    @RegisterExtension
    static final Database DB = new Database(Note.class, Memo.class);

    @Entity(name = "Note")
    static class Note {
        @Id
        Long id;

        @Version
        int version;

        String text;

        @Temporal(TemporalType.DATE)
        Date due;

        @Column(name = "weekday")
        String written = "MONDAY";

        @Enumerated(EnumType.STRING)
        @Column(name = "weekday", insertable = false, updatable = false)
        DayOfWeek day;

        String tail;

        boolean isWhole() {
            return textOf(id).equals(text) && textOf(id / 41).equals(tail) && day == DayOfWeek.MONDAY;
        }
    }

    @Entity(name = "Memo")
    static class Memo extends Note {}

    /** Gives every length up to 40, with characters beyond ASCII. */
    private static String textOf(long id) {
        return "ÿé0123456789abcdefghijklmnopqrstuvwxyz\0?!".substring(0, (int) (id % 41));
    }

    private static void fill(LongFunction<Note> maker) {
        DB.run(em -> LongStream.range(0, COUNT).forEach(id -> {
            Note note = maker.apply(id);
            note.id = id;
            note.text = textOf(id);
            note.tail = textOf(id / 41);
            note.due = Date.from(DAY);
            em.persist(note);
        }));
    }

    private static List<Note> first(EntityManager em, int count) {
        List<Note> notes = em.createQuery("select n from Note n order by n.id", Note.class)
                .setMaxResults(count)
                .getResultList();
        assertThat(notes).hasSize(count).allMatch(Note::isWhole);
        return notes;
    }

    private static List<Long> changedBy(EntityManager em) {
        em.getTransaction().begin();
        em.getTransaction().commit();
        return DB.call(other -> other.createQuery("select n.id from Note n where n.version > 0", Long.class)
                .getResultList());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, COUNT})
    void whateverComesNextFindsTheSameInstances(int count) {
        fill(id -> new Note());
        EntityManager em = DB.manager();
        Note last = first(em, count).get(count - 1);
        assertThat(em.find(Note.class, last.id)).isSameAs(last);
        em.clear();
        assertThat(first(em, count).get(count - 1)).isNotSameAs(last).matches(em::contains);
        em.clear();
        assertThat(first(em, count)).isEqualTo(first(em, count));
        em.clear();
        assertThat(first(em, count).get(1)).isSameAs(em.getReference(Note.class, 1L));
        em.clear();
        Note managed = first(em, count).get(count - 1);
        assertThat(em.merge(last)).isSameAs(managed);
        em.clear();
        Note renumbered = first(em, count).get(0);
        renumbered.id = null;
        assertThat(em.contains(renumbered)).isTrue();
        em.clear();
        first(em, count);
        Note twin = new Note();
        twin.id = 1L;
        assertThatThrownBy(() -> em.persist(twin)).isInstanceOf(EntityExistsException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, COUNT})
    void aLaterCommitWritesOnlyWhatChangedInEntitiesThatAreStillManaged(int count) {
        fill(id -> new Note());
        EntityManager em = DB.manager();
        first(em, count).get(0).text = "cleared";
        em.clear();
        List<Note> notes = first(em, count);
        notes.get(1).text = "detached";
        notes.get(count - 1).text = "changed";
        em.detach(notes.get(1));
        assertThat(changedBy(em)).containsExactly(count - 1L);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 700, COUNT - 1})
    void aSubclassCanComeAnywhereInTheResult(int place) {
        fill(id -> id == place ? new Memo() : new Note());
        EntityManager em = DB.manager();
        List<Note> notes = first(em, COUNT);
        assertThat(notes).filteredOn(Memo.class::isInstance).containsExactly(notes.get(place));
        assertThat(notes).allMatch(em::contains);
        notes.get(600).text = "changed";
        assertThat(changedBy(em)).containsExactly(600L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "select n from Note n, Note m where n.id = 1 and m.id < 2",
                "select n from Note n where n.id = 1 union all select n from Note n where n.id = 1"
            })
    void aRowThatComesTwiceIsOneInstance(String query) {
        fill(id -> new Note());
        List<Note> notes = DB.manager().createQuery(query, Note.class).getResultList();
        assertThat(notes).hasSize(2).containsOnly(notes.get(0));
    }

    @Test
    void anUnreadableValueLeavesNoEmptyEntityForAFlushToWrite() {
        fill(id -> new Note());
        for (long spoilt = 0; spoilt < COUNT; spoilt += 130) {
            setDay(spoilt, "SOMEDAY");
            EntityManager em = DB.manager();
            assertThatThrownBy(() -> first(em, COUNT))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("SOMEDAY");
            setDay(spoilt, "MONDAY");
            assertThat(changedBy(em)).isEmpty();
            first(em, COUNT);
        }
    }

    private static void setDay(long id, String day) {
        DB.run(em -> em.createQuery("update Note n set n.written = :day where n.id = :id")
                .setParameter("day", day)
                .setParameter("id", id)
                .executeUpdate());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "Africa/Abidjan", "Europe/Berlin"})
    void aDayStartsInTheZoneOfItsLoad(String zone) {
        TimeZone before = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone(zone));
            fill(id -> new Note());
            EntityManager em = DB.manager();
            Date start = new Date(120, 2, 4);
            assertThat(first(em, COUNT)).allMatch(note -> note.due.equals(start));
            TimeZone.setDefault(TimeZone.getTimeZone("America/Lima"));
            assertThat(changedBy(em)).isEmpty();
        } finally {
            TimeZone.setDefault(before);
        }
    }
}
