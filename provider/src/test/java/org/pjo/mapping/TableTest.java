package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

/** Secondary tables, read-only columns, discriminators, and several entities on one table. */
class TableTest {
    @RegisterExtension
    static final Database DB = new Database(TableTest.class.getDeclaredClasses());

    @Entity
    @Table(name = "Team")
    static class Team {
        @Id
        int id = 1;

        String name = "Reds";

        @Enumerated(EnumType.STRING)
        DayOfWeek matchDay = DayOfWeek.FRIDAY;
    }

    @Entity
    @Table(name = "TEAM")
    static class Roster {
        @Id
        int id;

        String name;

        @OneToMany(mappedBy = "team")
        List<Player> players;
    }

    @Entity
    @Table(name = "team")
    static class Fixture {
        @Id
        int id = 2;

        DayOfWeek matchDay = DayOfWeek.SUNDAY;
    }

    @Entity
    @SecondaryTable(name = "Medical", pkJoinColumns = @PrimaryKeyJoinColumn(name = "player"))
    static class Player {
        @Id
        int id;

        @ManyToOne
        Team team;

        @Column(name = "team_id", insertable = false, updatable = false)
        Integer teamId;

        @Column(updatable = false)
        String joined = "May";

        @Column(insertable = false, columnDefinition = "int default 3")
        Integer lives;

        @Column(table = "Medical", unique = true)
        String record;

        @ManyToOne
        @JoinColumn(table = "Medical")
        Team insurer;
    }

    @Test
    void entitiesOnOneTableSeeEachOthersRows() {
        Player player = new Player();
        player.team = new Team();
        DB.persist(player.team, player, new Fixture());
        DB.run(manager -> {
            Roster roster = manager.find(Roster.class, 1);
            assertThat(roster.players).hasSize(1);
            roster.name = "Blues";
        });
        DB.run(manager -> {
            Team team = manager.find(Team.class, 1);
            assertThat(List.of(team.name, team.matchDay)).containsExactly("Blues", DayOfWeek.FRIDAY);
            assertThat(manager.find(Fixture.class, 2).matchDay).isEqualTo(DayOfWeek.SUNDAY);
        });
    }

    @Test
    void readOnlyColumnsAreNotWritten() {
        Player player = new Player();
        player.team = new Team();
        player.teamId = 99;
        player.lives = 9;
        DB.persist(player.team, player);
        DB.run(manager -> manager.find(Player.class, 0).joined = "June");
        Player found = DB.call(manager -> manager.find(Player.class, 0));
        assertThat(List.of(found.teamId, found.joined, found.lives)).containsExactly(1, "May", 3);
    }

    @Test
    void aSecondaryRowComesAndGoesWithItsEntity() {
        DB.persist(new Team(), new Player());
        DB.run(manager -> {
            Player player = manager.createQuery("from Player where record is null", Player.class)
                    .getSingleResult();
            player.record = "fit";
            player.insurer = manager.find(Team.class, 1);
        });
        DB.run(manager -> manager.remove(manager.createQuery("from Player p where p.insurer.name = 'Reds'")
                .getSingleResult()));
        Player next = new Player();
        next.id = 5;
        next.record = "fit";
        DB.persist(next);
        next.id = 6;
        assertThatThrownBy(() -> DB.run(manager -> manager.merge(next))).hasStackTraceContaining("'fit'");
    }

    @Entity
    @DiscriminatorColumn(name = "kind", discriminatorType = DiscriminatorType.INTEGER)
    abstract static class Payment {
        @Id
        @GeneratedValue
        long id;

        @Column(insertable = false, updatable = false)
        int kind;
    }

    @Entity
    @DiscriminatorValue("1")
    static class Cash extends Payment {
        @Column(length = 2)
        String reference = "ab";

        short amount = 1;
    }

    @Entity
    @DiscriminatorValue("2")
    static class Card extends Payment {
        @Column(length = 9)
        String reference = "123456789";

        double amount = 0.5;
    }

    @Test
    void siblingsShareColumnsAndCanReadTheirDiscriminator() {
        DB.persist(new Cash(), new Card());
        List<Payment> found = DB.call(manager ->
                manager.createQuery("from Payment order by kind", Payment.class).getResultList());
        assertThat(found)
                .extracting("kind", "reference", "amount")
                .containsExactly(tuple(1, "ab", (short) 1), tuple(2, "123456789", 0.5));
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    @DiscriminatorColumn(discriminatorType = DiscriminatorType.CHAR)
    @DiscriminatorValue("V")
    static class Vehicle {
        @Id
        int id;
    }

    @Entity
    @DiscriminatorValue("B")
    @PrimaryKeyJoinColumn(name = "vehicle")
    static class Bus extends Vehicle {
        int seats = 50;
    }

    @Entity
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Venue {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        long id;

        @ManyToOne
        Vehicle shuttle;

        @ElementCollection
        Set<String> gates = Set.of("north");
    }

    @Entity
    static class Stadium extends Venue {}

    @Entity
    @AssociationOverride(name = "shuttle", joinColumns = @JoinColumn(name = "bus"))
    static class Park extends Venue {}

    @Test
    void hierarchiesOfOtherStrategiesReferToEachOther() {
        Park park = new Park();
        park.shuttle = new Bus();
        DB.persist(park.shuttle, new Stadium(), park);
        DB.run(manager -> {
            assertThat(manager.createQuery(
                                    "select v.id, treat(v.shuttle as Bus).seats, g from Venue v join v.gates g",
                                    Object[].class)
                            .getResultList())
                    .containsExactly(new Object[] {2L, 50, "north"});
            assertThat(manager.find(Venue.class, 2L).shuttle).isInstanceOf(Bus.class);
        });
    }

    @Entity
    static class Guest {
        @Id
        int id;

        @OneToOne
        @JoinColumn(name = "id", referencedColumnName = "holder")
        Pass pass;

        Guest() {}

        Guest(int id) {
            this.id = id;
        }
    }

    @Entity
    static class Pass {
        @Id
        int id = 7;

        int holder = 2;
    }

    @Test
    void aOneToOneOnTheIdsOwnColumnMayHaveNoPartner() {
        try (EntityManagerFactory factory = Units.open(Guest.class, Pass.class)) {
            factory.runInTransaction(
                    manager -> List.of(new Guest(1), new Guest(2), new Pass()).forEach(manager::persist));
            factory.runInTransaction(manager -> {
                assertThat(manager.find(Guest.class, 1).pass).isNull();
                assertThat(manager.find(Guest.class, 2).pass.id).isEqualTo(7);
            });
        }
    }
}
