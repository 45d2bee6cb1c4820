package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class RelationshipTest {
    @RegisterExtension
    static final Database DB =
            new Database(Team.class, Player.class, Locker.class, Sponsor.class, Kit.class, Club.class);

    @Entity
    static class Team {
        @Id
        int id;

        @Column(unique = true)
        String code;

        @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderBy("name desc")
        final List<Player> players = new ArrayList<>();

        @ManyToMany
        Set<Sponsor> sponsors = new HashSet<>();

        @OneToMany(cascade = CascadeType.PERSIST)
        @JoinColumn(name = "team_id")
        List<Kit> kits = new ArrayList<>();

        Team() {}

        Team(int id) {
            this.id = id;
            this.code = "T" + id;
        }

        int getId() {
            return id;
        }

        String getCode() {
            return code;
        }

        Player sign(int playerId, String name) {
            Player player = new Player();
            player.id = playerId;
            player.name = name;
            player.team = this;
            players.add(player);
            return player;
        }
    }

    @Entity
    static class Player {
        @Id
        int id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Team team;

        @OneToOne(cascade = CascadeType.PERSIST, orphanRemoval = true)
        Locker locker;

        @ManyToOne
        @JoinTable(name = "player_sponsor")
        Sponsor sponsor;
    }

    @Entity
    static class Locker {
        @Id
        @GeneratedValue
        Long id;

        @OneToOne(mappedBy = "locker")
        Player player;
    }

    @Entity
    static class Sponsor {
        @Id
        String name;

        @ManyToMany(mappedBy = "sponsors", fetch = FetchType.EAGER)
        Set<Team> teams = new HashSet<>();

        @ManyToOne
        @JoinColumn(name = "favourite", referencedColumnName = "code")
        Team favourite;

        Sponsor() {}

        Sponsor(String name) {
            this.name = name;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Sponsor sponsor && name.equals(sponsor.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    @Entity
    static class Club {
        @Id
        int id;

        @OneToMany(mappedBy = "club")
        List<Kit> kits;
    }

    @Entity
    static class Kit {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Club club;
    }

    @BeforeEach
    void store() {
        Team team = new Team(1);
        team.sign(1, "Ann").locker = new Locker();
        team.sign(2, "Cy");
        team.sign(3, "Bo");
        team.kits.add(new Kit());
        Sponsor sponsor = new Sponsor("Acme");
        team.sponsors.add(sponsor);
        DB.persist(team, new Team(2), sponsor, new Sponsor("Zeta"));
    }

    private static long count(String entity) {
        return DB.manager()
                .createQuery("select count(e) from " + entity + " e", Long.class)
                .getSingleResult();
    }

    private static boolean isLoaded(Object entity, String attribute) {
        return DB.factory().getPersistenceUnitUtil().isLoaded(entity, attribute);
    }

    private static Team team(int id) {
        return DB.manager().find(Team.class, id);
    }

    @Test
    void aCollectionLoadsLazilyInOrderOutsideATransaction() {
        Team team = team(1);
        assertThat(isLoaded(team, "players")).isFalse();
        assertThat(team.players).extracting(player -> player.name).containsExactly("Cy", "Bo", "Ann");
        assertThat(team.players.get(0).team).isSameAs(team);
        assertThat(team.sponsors).containsExactly(new Sponsor("Acme"));
        assertThat(team.sponsors.iterator().next().teams).containsExactly(team);
    }

    @Test
    void aLazyToOneGivesItsIdWithoutLoading() {
        Player player = DB.manager().find(Player.class, 1);
        assertThat(player.team.getId()).isEqualTo(1);
        assertThat(isLoaded(player, "team")).isFalse();
        assertThat(player.team.getCode()).isEqualTo("T1");
        assertThat(player.locker.player).isSameAs(player);
    }

    @Test
    void anUnloadedCollectionOfADetachedEntitySaysWhatToDo() {
        Team team = DB.call(em -> em.find(Team.class, 1));
        assertThatThrownBy(team.players::size)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Team.players")
                .hasMessageContaining("JOIN FETCH");
    }

    @Test
    void addingToAnInverseListDoesNotLoadIt() {
        DB.run(em -> {
            Team team = em.find(Team.class, 1);
            team.sign(4, "Di");
            em.flush();
            team.sign(5, "Ed");
            assertThat(isLoaded(team, "players")).isFalse();
            assertThat(team.players).hasSize(5);
        });
        assertThat(team(1).players).hasSize(5);
    }

    @Test
    void orphansAreRemovedWithWhatCascadesFromThem() {
        DB.run(em -> em.find(Team.class, 1).players.removeIf(player -> player.id == 1));
        assertThat(count("Player")).isEqualTo(2);
        assertThat(count("Locker")).isZero();
    }

    @Test
    void aReplacedOneToOneIsAnOrphan() {
        DB.run(em -> em.find(Player.class, 1).locker = new Locker());
        assertThat(count("Locker")).isEqualTo(1);
        DB.run(em -> em.find(Player.class, 1).locker = null);
        assertThat(count("Locker")).isZero();
    }

    @Test
    void aChildThatLeavesBeforeTheFirstFlushIsNeverStored() {
        DB.run(em -> {
            Team team = new Team(3);
            team.sign(9, "Flo");
            em.persist(team);
            team.players.clear();
        });
        assertThat(count("Player")).isEqualTo(3);
    }

    @Test
    void anOrphanThatAnotherOwnerTakesIsKept() {
        DB.run(em -> {
            Player player = em.find(Player.class, 1);
            em.find(Team.class, 1).players.remove(player);
            player.team = em.find(Team.class, 2);
            player.team.players.add(player);
        });
        assertThat(team(2).players)
                .singleElement()
                .satisfies(player -> assertThat(player.locker).isNotNull());
    }

    @Test
    void removalCascadesAndClearsWhatTheOwnerOwns() {
        DB.run(em -> em.remove(em.find(Team.class, 1)));
        assertThat(count("Player")).isZero();
        assertThat(count("Kit")).isEqualTo(1);
        assertThat(DB.manager().find(Sponsor.class, "Acme").teams).isEmpty();
    }

    @Test
    void aTargetMovesBetweenOwnersOfAJoinColumn() {
        DB.run(em -> {
            List<Kit> to = em.find(Team.class, 2).kits;
            to.add(em.find(Team.class, 1).kits.remove(0));
        });
        assertThat(team(1).kits).isEmpty();
        assertThat(team(2).kits).hasSize(1);
    }

    @Test
    void theFormerOwnerDoesNotTakeAwayATargetThatHasMoved() {
        DB.run(em -> {
            List<Kit> from = em.find(Team.class, 1).kits;
            em.find(Team.class, 2).kits.add(from.get(0));
            em.flush();
            from.clear();
        });
        assertThat(team(2).kits).hasSize(1);
    }

    @Test
    void anUnloadedCollectionCanBeReplaced() {
        DB.run(em -> em.find(Team.class, 1).sponsors = Set.of(em.find(Sponsor.class, "Zeta")));
        assertThat(team(1).sponsors).containsExactly(new Sponsor("Zeta"));
        DB.run(em -> em.find(Team.class, 1).sponsors = null);
        assertThat(team(1).sponsors).isEmpty();
    }

    @Test
    void twoTransactionsChangeDifferentRowsOfOneCollection() {
        DB.run(em -> {
            em.find(Team.class, 1).sponsors.clear();
            DB.run(other -> other.find(Team.class, 1).sponsors.add(other.find(Sponsor.class, "Zeta")));
        });
        assertThat(team(1).sponsors).containsExactly(new Sponsor("Zeta"));
    }

    @Test
    void aToOneGoesThroughAJoinTableOrANaturalKey() {
        DB.run(em -> {
            em.find(Player.class, 2).sponsor = em.getReference(Sponsor.class, "Acme");
            em.find(Sponsor.class, "Zeta").favourite = em.getReference(Team.class, 2);
        });
        DB.run(em -> em.find(Player.class, 2).sponsor = em.find(Sponsor.class, "Zeta"));
        assertThat(DB.manager().find(Player.class, 2).sponsor.favourite.id).isEqualTo(2);
    }

    @Test
    void aReferenceToANewOrRemovedEntityIsRefused() {
        assertThatThrownBy(() -> DB.run(em -> em.find(Player.class, 1).team = new Team(7)))
                .hasRootCauseInstanceOf(IllegalStateException.class)
                .hasMessageContaining("Player.team");
        assertThatThrownBy(() -> DB.run(em ->
                        em.remove(em.find(Team.class, 1).sponsors.iterator().next())))
                .hasRootCauseInstanceOf(IllegalStateException.class)
                .hasMessageContaining("Team.sponsors");
    }

    @Test
    void theInverseSideOfAOneToOneCannotHoldANewEntity() {
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        Locker locker = new Locker();
        locker.player = new Player();
        locker.player.id = 99;
        em.persist(locker);
        assertThatThrownBy(em::flush).isInstanceOf(IllegalStateException.class).hasMessageContaining("Locker.player");
    }

    @Test
    void findGivesTheEntityTheVeryIdThatItWasAskedFor() {
        String id = String.join("", "Ac", "me");
        assertThat(DB.manager().find(Sponsor.class, id).name).isSameAs(id);
    }

    @Test
    void aReferenceFromAnInstanceWithoutARowFailsAsAnyMissingOne() {
        assertThatThrownBy(() -> DB.manager().getReference(new Team(99)).getCode())
                .isInstanceOf(EntityNotFoundException.class);
        assertThatThrownBy(() -> DB.manager().getReference(new Locker())).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aReferenceToADetachedEntityIsStored() {
        Team detached = DB.call(em -> em.find(Team.class, 2));
        DB.run(em -> em.find(Player.class, 1).team = detached);
        assertThat(team(2).players).hasSize(1);
    }

    @Test
    void refreshAndDetachCascade() {
        EntityManager em = DB.manager();
        Team team = em.find(Team.class, 1);
        Player player = team.players.get(0);
        player.name = "changed";
        em.refresh(team);
        assertThat(player.name).isEqualTo("Cy");
        assertThat(team.players).contains(player);
        em.detach(team);
        assertThat(em.contains(player)).isFalse();
    }

    @Test
    void anEntityGraphLoadsWhatItNames() {
        Player player = DB.call(em -> {
            EntityGraph<Player> graph = em.createEntityGraph(Player.class);
            graph.addSubgraph("team").addAttributeNodes("sponsors");
            return em.find(graph, 2);
        });
        assertThat(player.team.sponsors).hasSize(1);
        assertThat(isLoaded(player.team, "kits")).isFalse();
    }

    @Test
    void aChildThatACascadeHasPersistedAndThatLeavesBeforeTheFlushIsNeverStored() {
        DB.run(em -> {
            Team team = em.find(Team.class, 2);
            team.sign(8, "Di");
            em.persist(team);
            team.sign(9, "Ed");
            em.merge(team);
            team.players.clear();
        });
        assertThat(count("Player")).isEqualTo(3);
    }

    @Test
    void anInverseSideLoadsAgainWhenItsRemovedOwnerIsPersistedAgain() {
        DB.run(em -> {
            Club club = new Club();
            em.persist(club);
            em.flush();
            em.refresh(club);
            em.remove(club);
            em.flush();
            em.persist(club);
            Kit kit = new Kit();
            kit.club = club;
            em.persist(kit);
            em.flush();
            assertThat(club.kits).containsExactly(kit);
        });
    }
}
