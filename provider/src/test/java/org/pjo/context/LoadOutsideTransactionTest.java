package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;

/** An entity that is loaded outside a transaction keeps only its row, by which a later flush must find every change. */
@SuppressWarnings({"deprecation", "JavaUtilDate"})
class LoadOutsideTransactionTest {
    private static final List<Integer> IDS = IntStream.rangeClosed(-3, 60)
            .filter(id -> id % 11 != 7 && id != 41)
            .boxed()
            .toList();

    @RegisterExtension
    static final Database DB = new Database(Card.class, Badge.class);

    @Entity
    static class Card {
        @Id
        int id;

        @Version
        int version;

        String name;
        Long count;
        int rank;
        DayOfWeek weekday = DayOfWeek.MONDAY;
        Instant made = Instant.ofEpochSecond(1_000_000_000);

        @Column(scale = 2, precision = 9)
        BigDecimal price = BigDecimal.TEN;

        @Temporal(TemporalType.DATE)
        Date day = new Date(100, 0, 15);

        @ElementCollection(fetch = FetchType.EAGER)
        List<String> lines = new ArrayList<>();

        @ElementCollection(fetch = FetchType.EAGER)
        Set<Integer> marks = new HashSet<>();
    }

    @Entity
    static class Badge {
        @Id
        long id;

        @ElementCollection(fetch = FetchType.EAGER)
        List<String> words = new ArrayList<>();
    }

    @BeforeEach
    void fill() {
        DB.run(em -> {
            for (int id : IDS) {
                Card card = new Card();
                card.id = id;
                card.name = id % 2 == 0 ? null : "card " + id;
                card.lines.addAll(linesOf(id));
                card.marks.add(id);
                em.persist(card);
                Badge badge = new Badge();
                badge.id = id;
                badge.words.addAll(linesOf(id + 1));
                em.persist(badge);
            }
        });
    }

    private static List<String> linesOf(int id) {
        return IntStream.range(0, Math.abs(id) % 4).mapToObj(i -> id + "." + i).toList();
    }

    /** Loads all cards, changes one, commits twice and reads that one anew. */
    private static Card after(Consumer<Card> change) {
        EntityManager em = DB.manager();
        em.createQuery("select c from Card c", Card.class).getResultList();
        change.accept(em.find(Card.class, 1));
        for (int i = 0; i < 2; i++) {
            em.getTransaction().begin();
            em.getTransaction().commit();
        }
        assertThat(em.createQuery("select c.id from Card c where c.version > 0 and c.id <> 1", Integer.class)
                        .getResultList())
                .isEmpty();
        return DB.manager().find(Card.class, 1);
    }

    @Test
    void equalValuesAreNotWritten() {
        assertThat(after(card -> {}).version).isZero();
        assertThat(after(card ->
                                card.name = new StringBuilder("card ").append(1).toString())
                        .version)
                .isZero();
        assertThat(after(card -> card.price = BigDecimal.TEN).version).isZero();
    }

    @Test
    void eachChangeIsWrittenOnce() {
        assertThat(after(card -> card.name = null).name).isNull();
        assertThat(after(card -> card.count = 0L).count).isZero();
        assertThat(after(card -> card.rank--).rank).isEqualTo(-1);
        assertThat(after(card -> card.weekday = DayOfWeek.FRIDAY).weekday).isEqualTo(DayOfWeek.FRIDAY);
        assertThat(after(card -> card.made = Instant.EPOCH).made).isEqualTo(Instant.EPOCH);
        assertThat(after(card -> card.day.setDate(16)).day).isEqualTo(new Date(100, 0, 16));
        Card last = after(card -> card.lines.add("more"));
        assertThat(last.lines).containsExactly("1.0", "more");
        assertThat(last.version).isEqualTo(7);
    }

    @Test
    void anotherTimeZoneIsNoChange() {
        TimeZone original = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
            Date inTokyo = DB.manager().find(Card.class, 1).day;
            Card card = after(each -> TimeZone.setDefault(TimeZone.getTimeZone("America/Lima")));
            assertThat(card.version).isZero();
            assertThat(card.day.getTime() - inTokyo.getTime()).isEqualTo(14 * 3_600_000L);
        } finally {
            TimeZone.setDefault(original);
        }
    }

    @Test
    void aMergeChecksTheLoadedVersion() {
        Card detached = after(card -> card.rank = 1);
        detached.rank = 2;
        EntityManager em = DB.manager();
        em.find(Card.class, 1);
        em.getTransaction().begin();
        em.merge(detached);
        em.getTransaction().commit();
        assertThat(DB.manager().find(Card.class, 1))
                .extracting(card -> card.rank, card -> card.version)
                .containsExactly(2, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "order by c.id desc", "order by c.name", "and mod(c.id, 5) <> 0", "and c.id > 57"})
    void eachOwnerGetsItsOwnElements(String rest) {
        EntityManager em = DB.manager();
        em.find(Card.class, 22);
        List<Object[]> pairs = em.createQuery(
                        "select c, b from Card c, Badge b where b.id = c.id " + rest, Object[].class)
                .getResultList();
        assertThat(pairs).isNotEmpty().allSatisfy(pair -> {
            Card card = (Card) pair[0];
            assertThat(card.name).isEqualTo(card.id % 2 == 0 ? null : "card " + card.id);
            assertThat(card.lines).isEqualTo(linesOf(card.id));
            assertThat(card.marks).containsExactly(card.id);
            assertThat(((Badge) pair[1]).words).isEqualTo(linesOf(card.id + 1));
        });
    }
}
