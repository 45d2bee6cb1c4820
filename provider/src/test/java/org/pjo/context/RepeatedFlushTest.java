package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.util.Date;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;

/** An entity that stays managed after it was written must show each later flush its changes, and no others. */
@SuppressWarnings({"deprecation", "JavaUtilDate"})
class RepeatedFlushTest {
    @RegisterExtension
    static final Database DB = new Database(Ticket.class, Stamped.class, Meddler.class, Parcel.class, Label.class);

    @Entity
    static class Ticket {
        @Id
        int id;

        @Version
        int version;

        String name = "first";
        byte[] code = {1};

        @Column(scale = 2, precision = 9)
        BigDecimal price = new BigDecimal("1.234");

        @Temporal(TemporalType.DATE)
        Date day = new Date(100, 0, 15);
    }

    @Entity
    static class Stamped {
        @Id
        int id;

        @Column(insertable = false, columnDefinition = "varchar(9) default 'new'")
        String state;
    }

    @Entity
    static class Meddler {
        @Id
        int id;

        int count;

        @Transient
        Ticket victim;

        @PreUpdate
        void meddle() {
            victim.name += "!";
        }
    }

    @Entity
    static class Parcel {
        @Id
        int id;

        int weight;

        @OneToOne(mappedBy = "parcel", cascade = CascadeType.ALL)
        Label label;
    }

    @Entity
    static class Label {
        @Id
        int id;

        @OneToOne
        Parcel parcel;
    }

    private static void commit(EntityManager em, Runnable work) {
        em.getTransaction().begin();
        work.run();
        em.getTransaction().commit();
    }

    private static Ticket stored(int id) {
        return DB.manager().find(Ticket.class, id);
    }

    @Test
    void eachChangeAfterTheInsertIsWrittenOnce() {
        EntityManager em = DB.manager();
        Ticket ticket = new Ticket();
        Ticket other = new Ticket();
        other.id = 1;
        other.name = "other";
        commit(em, () -> {
            em.persist(ticket);
            em.persist(other);
        });
        commit(em, () -> ticket.name = "other");
        assertThat(stored(0).name).isEqualTo("other");
        for (int i = 2; i < 4; i++) {
            int next = i;
            commit(em, () -> ticket.day.setDate(next));
            commit(em, () -> ticket.code[0] = (byte) next);
            assertThat(stored(0).day).isEqualTo(new Date(100, 0, next));
            assertThat(stored(0).code).containsExactly(next);
        }
        commit(em, () -> {});
        assertThat(stored(0).version).isEqualTo(5);
        assertThat(stored(1).version).isZero();
    }

    @Test
    void aDefaultThatTheEntityNeverSawIsNotOverwritten() {
        EntityManager em = DB.manager();
        commit(em, () -> em.persist(new Stamped()));
        commit(em, () -> {});
        assertThat(DB.manager().find(Stamped.class, 0).state).isEqualTo("new");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 23})
    void anotherTimeZoneIsNoChange(int hour) {
        TimeZone original = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
            EntityManager em = DB.manager();
            Ticket ticket = new Ticket();
            ticket.day.setHours(hour);
            commit(em, () -> em.persist(ticket));
            commit(em, () -> TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati")));
            assertThat(stored(0).day.getDate()).isEqualTo(15);
            assertThat(stored(0).version).isZero();
        } finally {
            TimeZone.setDefault(original);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aRemovedTargetThatComesBackIsPersistedAgain(int addedWeight) {
        Parcel made = new Parcel();
        made.label = new Label();
        made.label.parcel = made;
        DB.persist(made);
        DB.run(em -> {
            Parcel parcel = em.find(Parcel.class, 0);
            Label label = parcel.label;
            parcel.label = null;
            parcel.weight += addedWeight;
            em.remove(label);
            em.flush();
            parcel.label = label;
        });
        assertThat(DB.manager().find(Label.class, 0)).isNotNull();
    }

    @Test
    void aCallbackOfALaterEntityAddsToTheSameUpdate() {
        DB.persist(new Ticket(), new Meddler());
        DB.run(em -> {
            Ticket ticket = em.find(Ticket.class, 0);
            Meddler meddler = em.find(Meddler.class, 0);
            ticket.name = "second";
            meddler.victim = ticket;
            meddler.count++;
        });
        assertThat(stored(0).name).isEqualTo("second!");
        assertThat(stored(0).version).isOne();
    }
}
