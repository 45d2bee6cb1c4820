package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

/** Composite, derived and generated ids. */
class IdMappingTest {
    @RegisterExtension
    static final Database DB = new Database(IdMappingTest.class.getDeclaredClasses());

    static class SeatId {
        String hall;
        int number;
    }

    @Entity
    @IdClass(SeatId.class)
    static class Seat {
        @Id
        int number = 7;

        @Id
        String hall = "A";
    }

    record TicketId(LocalDate day, SeatId seat) {}

    @Entity
    @IdClass(TicketId.class)
    static class Ticket {
        @Id
        @ManyToOne
        Seat seat;

        @Id
        LocalDate day = LocalDate.EPOCH;
    }

    @Embeddable
    record RoomId(DayOfWeek wing, int floor) {}

    @Entity
    static class Room {
        @EmbeddedId
        RoomId id = new RoomId(DayOfWeek.FRIDAY, 2);
    }

    @Embeddable
    record BedId(RoomId room, char letter) {}

    @Entity
    static class Bed {
        @EmbeddedId
        BedId id = new BedId(null, 'b');

        @MapsId("room")
        @ManyToOne
        Room room;
    }

    @Entity
    static class Plan {
        @EmbeddedId
        RoomId id;

        @MapsId
        @OneToOne
        Room room;
    }

    @Entity
    static class Lock {
        @Id
        @OneToOne
        Room room;
    }

    @Embeddable
    static class StayId {
        @ManyToOne
        Room room;

        int night = 1;
    }

    @Entity
    static class Stay {
        @EmbeddedId
        StayId id = new StayId();
    }

    @Test
    void anIdClassMayHoldTheIdOfARelationship() {
        Ticket ticket = new Ticket();
        ticket.seat = new Seat();
        DB.persist(ticket.seat, ticket);
        SeatId seat = new SeatId();
        seat.hall = "A";
        seat.number = 7;
        Ticket found = DB.call(manager -> manager.find(Ticket.class, new TicketId(LocalDate.EPOCH, seat)));
        assertThat(found.seat.hall).isEqualTo("A");
        assertThat(DB.factory().getPersistenceUnitUtil().getIdentifier(found))
                .usingRecursiveComparison()
                .isEqualTo(new TicketId(LocalDate.EPOCH, seat));
    }

    @Test
    void anEmbeddedIdIsDerivedWholeOrInPart() {
        Room room = new Room();
        Bed bed = new Bed();
        Plan plan = new Plan();
        Lock lock = new Lock();
        Stay stay = new Stay();
        bed.room = room;
        plan.room = room;
        lock.room = room;
        stay.id.room = room;
        DB.persist(room, bed, plan, lock, stay);
        DB.run(manager -> {
            Room found = manager.find(Room.class, room.id);
            assertThat(manager.find(Bed.class, new BedId(room.id, 'b')).room).isSameAs(found);
            assertThat(manager.find(Plan.class, room.id).room).isSameAs(found);
            assertThat(manager.find(Lock.class, room.id).room).isSameAs(found);
            assertThat(manager.find(Stay.class, stay.id).id.room).isSameAs(found);
            assertThat(manager.createQuery("select b.id.room.floor from Bed b").getSingleResult())
                    .isEqualTo(2);
        });
    }

    @Entity
    static class ByDefault {
        @Id
        @GeneratedValue
        short id;
    }

    @Entity
    static class ByIdentity {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        BigInteger id;
    }

    @Entity
    @SequenceGenerator(name = "shared", initialValue = 100, allocationSize = 2)
    static class BySequence {
        @Id
        @GeneratedValue(generator = "shared")
        Long id;
    }

    @Entity
    static class BySameSequence {
        @Id
        @GeneratedValue(generator = "shared")
        String id;
    }

    @Entity
    static class ByTable {
        @Id
        @GeneratedValue
        @TableGenerator(initialValue = 10, allocationSize = 3)
        Integer id;
    }

    @Entity
    static class ByUuid {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        String id;
    }

    private static List<Object> idsOf(Supplier<Object> entities, int count) {
        List<Object> made = Stream.generate(entities).limit(count).toList();
        DB.persist(made.toArray());
        return made.stream()
                .map(DB.factory().getPersistenceUnitUtil()::getIdentifier)
                .toList();
    }

    @Test
    void eachGeneratorCountsFromItsStart() {
        assertThat(idsOf(ByDefault::new, 2)).containsExactly((short) 1, (short) 2);
        assertThat(idsOf(ByIdentity::new, 2)).containsExactly(BigInteger.ONE, BigInteger.TWO);
        assertThat(idsOf(BySequence::new, 4)).containsExactly(100L, 101L, 102L, 103L);
        assertThat(idsOf(BySameSequence::new, 2)).containsExactly("104", "105");
        assertThat(idsOf(ByTable::new, 5)).containsExactly(11, 12, 13, 14, 15);
        assertThat(UUID.fromString((String) idsOf(ByUuid::new, 1).get(0)).version())
                .isEqualTo(4);
    }

    @Test
    void twoFactoriesOnOneHeapNeverShareAnId(@TempDir Path heap) {
        try (EntityManagerFactory one = Units.open(heap, BySequence.class, ByTable.class);
                EntityManagerFactory other = Units.open(heap, BySequence.class, ByTable.class)) {
            for (int i = 0; i < 30; i++) {
                (i % 3 == 0 ? one : other)
                        .runInTransaction(manager ->
                                List.of(new BySequence(), new ByTable()).forEach(manager::persist));
            }
            Object pairs =
                    one.callInTransaction(manager -> manager.createQuery("select count(*) from BySequence s, ByTable t")
                            .getSingleResult());
            assertThat(pairs).isEqualTo(900L);
        }
    }
}
