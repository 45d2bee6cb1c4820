package org.pjo.manager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.ValidationMode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.testing.Units;

/** The model has a cycle of foreign keys, and one entity for each way to count ids. */
class SchemaManagerTest {
    @TempDir
    Path heap;

    private EntityManagerFactory factory;
    private SchemaManager schema;

    @Entity(name = "Crew")
    public static class Crew {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;

        @ManyToOne
        Sailor captain;

        @ManyToMany
        Set<Port> ports = new HashSet<>();
    }

    @Entity(name = "Sailor")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Sailor {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;

        @ManyToOne
        Crew crew;

        @ElementCollection
        Set<String> knots = new HashSet<>(Set.of("bowline"));
    }

    @Entity(name = "Cook")
    public static class Cook extends Sailor {}

    @Entity(name = "Port")
    public static class Port {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @BeforeEach
    void open() {
        factory = Units.open(heap, Crew.class, Sailor.class, Cook.class, Port.class);
        schema = factory.getSchemaManager();
        muster();
    }

    @AfterEach
    void close() {
        if (factory.isOpen()) {
            factory.close();
        }
    }

    @Test
    void truncateEmptiesEveryTableAndIdsGoOnWorking() throws SchemaValidationException {
        schema.truncate();
        schema.validate();
        assertEachEntityHas(0);
        for (int i = 0; i < 60; i++) {
            muster();
        }
        assertEachEntityHas(60);
    }

    @Test
    void createKeepsWhatIsThere() {
        schema.create(true);
        assertEachEntityHas(1);
    }

    @Test
    void dropCanBeRepeatedAndValidateNamesEachMissingTable() {
        schema.drop(true);
        schema.drop(false);
        assertThatThrownBy(schema::validate)
                .hasMessageContainingAll("Crew", "Cook", "Sailor_knots")
                .isInstanceOfSatisfying(
                        SchemaValidationException.class,
                        failure -> assertThat(failure.getFailures()).hasSizeGreaterThan(5));
        assertThatThrownBy(this::muster).isInstanceOf(PersistenceException.class);
        schema.create(false);
        for (int i = 0; i < 60; i++) {
            muster();
        }
        assertEachEntityHas(60);
    }

    @Test
    void anotherUnitsTablesAreLeftAlone() {
        try (EntityManagerFactory other = Units.open(heap, SpecifiedExceptionTest.Shelf.class)) {
            other.runInTransaction(manager -> manager.persist(new SpecifiedExceptionTest.Shelf(1, "kept")));
            schema.truncate();
            schema.drop(true);
            assertThat(count(other, "Shelf")).isOne();
        }
    }

    @Test
    void aTableThatAnotherUnitRefersToIsNotEmptied() {
        try (EntityManagerFactory ports = new PersistenceConfiguration("harbour")
                .managedClass(Port.class)
                .validationMode(ValidationMode.NONE)
                .property("pjo.heap", heap)
                .createEntityManagerFactory()) {
            assertThatThrownBy(ports.getSchemaManager()::truncate)
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("Crew_Port");
            assertThat(count(ports, "Port")).isOne();
        }
        assertEachEntityHas(1);
    }

    @Test
    void aClosedFactoryHasNoSchemaManager() {
        factory.close();
        assertThatThrownBy(schema::truncate).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(factory::getSchemaManager).isInstanceOf(IllegalStateException.class);
    }

    private void muster() {
        factory.runInTransaction(manager -> {
            Crew crew = new Crew();
            Port port = new Port();
            crew.ports.add(port);
            crew.captain = new Cook();
            crew.captain.crew = crew;
            List.of(port, crew, crew.captain).forEach(manager::persist);
        });
    }

    private void assertEachEntityHas(long rows) {
        for (String from : List.of("Crew", "Cook", "Port", "Sailor s join s.knots", "Crew c join c.ports")) {
            assertThat(count(factory, from)).as(from).isEqualTo(rows);
        }
    }

    private static long count(EntityManagerFactory unit, String from) {
        return unit.callInTransaction(manager -> manager.createQuery("select count(x) from " + from + " x", Long.class)
                .getSingleResult());
    }
}
