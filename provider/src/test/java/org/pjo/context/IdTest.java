package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.TableGenerator;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

class IdTest {
    @RegisterExtension
    static final Database DB = new Database(
            Account.class,
            Profile.class,
            Posting.class,
            Membership.class,
            Ticket.class,
            Token.class,
            Price.class,
            Avatar.class);

    @Entity
    static class Account {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        long id;

        @OneToOne(mappedBy = "account", cascade = CascadeType.ALL)
        Profile profile;

        @OneToMany(mappedBy = "account", cascade = CascadeType.ALL)
        List<Posting> postings = new ArrayList<>();
    }

    @Entity
    static class Profile {
        @Id
        Long id;

        @MapsId
        @OneToOne(cascade = CascadeType.PERSIST)
        Account account;
    }

    @Entity
    static class Avatar {
        @Id
        @OneToOne
        Profile profile;

        String url;
    }

    @Embeddable
    record PostingId(Long accountId, int number) {}

    @Entity
    static class Posting {
        @EmbeddedId
        PostingId id;

        @MapsId("accountId")
        @ManyToOne
        Account account;
    }

    record MembershipId(long account, String club) {}

    @Entity
    @IdClass(MembershipId.class)
    static class Membership {
        @Id
        @ManyToOne
        Account account;

        @Id
        String club;

        int level;

        int getLevel() {
            return level;
        }
    }

    @Entity
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "tickets")
        @TableGenerator(name = "tickets", allocationSize = 7)
        Integer id;
    }

    @Entity
    static class Token {
        @Id
        @GeneratedValue
        UUID id;
    }

    @Entity
    static class Price {
        @Id
        @Column(precision = 8, scale = 2)
        BigDecimal amount;
    }

    @Test
    void aDerivedIdFollowsAParentThatTheCascadeReachesLater() {
        Profile profile = new Profile();
        profile.account = new Account();
        DB.run(em -> {
            em.persist(profile);
            assertThat(profile.id).isPositive().isEqualTo(profile.account.id);
        });
        Profile found = DB.manager().find(Profile.class, profile.id);
        assertThat(found.account.profile).isSameAs(found);
    }

    @Test
    void aDerivedIdWaitsForAParentThatIsPersistedLater() {
        Membership membership = new Membership();
        membership.account = new Account();
        membership.club = "chess";
        membership.level = 3;
        DB.persist(membership, membership.account);
        MembershipId id = new MembershipId(membership.account.id, "chess");
        EntityManager em = DB.manager();
        Membership reference = em.getReference(Membership.class, id);
        assertThat(DB.factory().getPersistenceUnitUtil().getIdentifier(reference))
                .isEqualTo(id);
        assertThat(reference.getLevel()).isEqualTo(3);
        assertThat(em.find(Membership.class, id)).isSameAs(reference);
    }

    @Test
    void aDerivedIdWithoutAParentIsRefused() {
        assertThatThrownBy(() -> DB.persist(new Profile()))
                .hasMessageContaining("Profile")
                .hasMessageContaining("derived");
    }

    @Test
    void mergeDerivesThePartsOfAnEmbeddedId() {
        Account account = new Account();
        Posting posting = new Posting();
        posting.id = new PostingId(null, 7);
        posting.account = account;
        account.postings.add(posting);
        long id = DB.call(em -> em.merge(account)).id;
        assertThat(DB.manager().find(Posting.class, new PostingId(id, 7)).account.id)
                .isEqualTo(id);
    }

    @Test
    void anIdCanBeARelationshipToADerivedId() {
        Avatar avatar = new Avatar();
        avatar.profile = new Profile();
        avatar.profile.account = new Account();
        DB.persist(avatar, avatar.profile);
        avatar.url = "changed";
        DB.run(em -> em.merge(avatar));
        assertThat(DB.manager().find(Avatar.class, avatar.profile.id).url).isEqualTo("changed");
    }

    @Test
    void equalDecimalsAreOneId() {
        Price price = new Price();
        price.amount = new BigDecimal("10.0");
        DB.persist(price);
        EntityManager em = DB.manager();
        assertThat(em.find(Price.class, BigDecimal.TEN))
                .isNotNull()
                .isSameAs(em.find(Price.class, new BigDecimal("10.00")));
    }

    @Test
    void aUuidIsGenerated() {
        Token token = new Token();
        DB.persist(token);
        assertThat(DB.manager().find(Token.class, token.id)).isNotNull();
    }

    @Test
    void threadsNeverGetTheSameId() {
        EntityManagerFactory factory = DB.factory();
        List<Integer> ids = IntStream.range(0, 400)
                .parallel()
                .mapToObj(i -> factory.callInTransaction(em -> {
                    Ticket ticket = new Ticket();
                    em.persist(ticket);
                    return ticket.id;
                }))
                .toList();
        assertThat(ids).doesNotHaveDuplicates();
    }

    @Test
    void factoriesOnOneHeapNeverGetTheSameId(@TempDir Path directory) {
        try (EntityManagerFactory first = Units.open(directory, Ticket.class);
                EntityManagerFactory second = Units.open(directory, Ticket.class)) {
            List<CompletableFuture<List<Integer>>> takers = Stream.of(first, second)
                    .map(factory ->
                            CompletableFuture.supplyAsync(() -> takeIds(factory), task -> new Thread(task).start()))
                    .toList();
            assertThat(takers.stream().flatMap(taker -> taker.join().stream()).collect(Collectors.toSet()))
                    .hasSize(2 * 2000);
        }
    }

    private static List<Integer> takeIds(EntityManagerFactory factory) {
        try (EntityManager em = factory.createEntityManager()) {
            return Stream.generate(Ticket::new)
                    .limit(2000)
                    .map(ticket -> em.merge(ticket).id)
                    .toList();
        }
    }

    @Test
    void generatorsGoOnAboveStoredIdsAfterARestart(@TempDir Path directory) {
        Class<?>[] classes = {Ticket.class, Account.class, Profile.class, Posting.class};
        try (EntityManagerFactory factory = Units.open(directory, classes)) {
            Ticket ticket = new Ticket();
            ticket.id = 500;
            Account account = new Account();
            account.id = 900;
            factory.runInTransaction(em -> List.of(ticket, account).forEach(em::persist));
        }
        try (EntityManagerFactory factory = Units.open(directory, classes)) {
            Ticket ticket = new Ticket();
            Account account = new Account();
            factory.runInTransaction(em -> List.of(ticket, account).forEach(em::persist));
            assertThat(ticket.id).isGreaterThan(500);
            assertThat(account.id).isGreaterThan(900);
        }
    }
}
