package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.testing.Database;

/** A database inserts a row with an identity id during {@code persist}, and applications come to count on that. */
class IdentityInsertTest {
    @RegisterExtension
    static final Database DB = new Database(Member.class, Vote.class);

    @Entity(name = "Voter")
    static class Member {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(unique = true)
        String email;

        @Column(nullable = false)
        String name = "someone";
    }

    @Entity
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"voter", "poll"}))
    static class Vote {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        int id;

        @ManyToOne
        @JoinColumn(name = "voter")
        Member member;

        @Column(name = "voter", insertable = false, updatable = false)
        Long memberId;

        int poll;
    }

    private static Member member(String email) {
        Member member = new Member();
        member.email = email;
        return member;
    }

    private static Vote vote(Member member, int poll) {
        Vote vote = new Vote();
        vote.member = member;
        vote.poll = poll;
        return vote;
    }

    private static EntityManager begin() {
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        return em;
    }

    private static List<String> emails() {
        return DB.manager()
                .createQuery("select v.email from Voter v order by v.id", String.class)
                .getResultList();
    }

    @Test
    void persistAndMergeRefuseAStoredUniqueValue() {
        DB.persist(member("a@example.org"));
        EntityManager em = begin();

        assertThatThrownBy(() -> em.persist(member("a@example.org")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("a@example.org");
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
        assertThatThrownBy(() -> begin().merge(member("a@example.org"))).hasMessageContaining("a@example.org");
        assertThat(emails()).containsExactly("a@example.org");
    }

    @Test
    void persistRefusesAValueThatHasNotBeenFlushed() {
        EntityManager em = begin();
        Member member = member("a@example.org");
        em.persist(member);
        em.persist(vote(member, 1));
        em.persist(vote(member, 2));

        assertThatThrownBy(() -> em.persist(vote(member, 1)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("poll");
    }

    @Test
    void aValueThatItsHolderHasGivenUpIsFree() {
        Member removed = member("a@example.org");
        DB.persist(removed);
        DB.run(em -> {
            em.remove(em.find(Member.class, removed.id));
            Member renamed = member("a@example.org");
            em.persist(renamed);
            renamed.email = "b@example.org";
            em.persist(member("a@example.org"));
        });

        assertThat(emails()).containsExactly("b@example.org", "a@example.org");
    }

    @Test
    void withoutADuplicateAnEntityMayBeCompletedAfterPersist() {
        DB.run(em -> {
            Member incomplete = member(null);
            incomplete.name = null;
            em.persist(incomplete);
            em.persist(member(null));
            em.persist(member("a@example.org"));
            incomplete.name = "late";
        });

        assertThat(emails()).containsExactly(null, null, "a@example.org");
    }

    @Test
    void aFrameworkCanHaveMissingAndOverlongValuesRefusedAtOnce() {
        Member nameless = member(null);
        nameless.name = null;
        for (Member refused : List.of(nameless, member("a".repeat(256)))) {
            EntityManager em = begin();
            em.unwrap(PersistenceContext.class).local().checkValuesAtPersist();
            em.persist(member("b".repeat(255)));

            assertThatThrownBy(() -> em.persist(refused))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining(refused == nameless ? "name" : "255");
            em.getTransaction().rollback();
        }
    }

    @Test
    void aRefreshRightAfterPersistFillsReadOnlyColumns() {
        DB.run(em -> {
            Vote vote = vote(member("a@example.org"), 1);
            em.persist(vote.member);
            em.persist(vote);
            em.refresh(vote);

            assertThat(vote.memberId).isEqualTo(vote.member.id);
        });
    }
}
