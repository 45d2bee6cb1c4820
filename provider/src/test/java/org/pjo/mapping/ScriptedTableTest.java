package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.internal.definition.ColumnType.BIGINT;
import static org.pjo.store.internal.definition.ColumnType.DECIMAL;
import static org.pjo.store.internal.definition.ColumnType.INTEGER;
import static org.pjo.store.internal.definition.ColumnType.SMALLINT;
import static org.pjo.store.internal.definition.ColumnType.TIMESTAMP;
import static org.pjo.store.internal.definition.ColumnType.VARCHAR;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;
import org.pjo.testing.Units;

/** A mapping binds to tables that were there before it, and leaves them as they are. The store stands in for a script. */
class ScriptedTableTest {
    private final String name = UUID.randomUUID().toString();
    private final Store store = Stores.openVolatile(name, false);

    @Entity
    @Table(name = "owners")
    static class Owner {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(name = "last_name", unique = true)
        String lastName = "Davis";

        float rating = 0.1f;
        boolean active = true;
        int visits;
        DayOfWeek day = DayOfWeek.FRIDAY;
        LocalDate joined = LocalDate.of(2020, 2, 29);
        UUID token = new UUID(1, 2);

        @ManyToMany
        @JoinTable(
                name = "owner_pets",
                joinColumns = @JoinColumn(name = "owner_id"),
                inverseJoinColumns = @JoinColumn(name = "pet_id"))
        Set<Pet> pets = new HashSet<>();
    }

    @Entity
    @Table(name = "pets")
    static class Pet {
        @Id
        @GeneratedValue(generator = "pet_ids")
        Integer id;
    }

    private static ColumnDefinition column(String name, ColumnType type) {
        return ColumnDefinition.of(name, type);
    }

    @BeforeEach
    void runScript() {
        store.alter(editor -> {
            editor.createSequence("PET_IDS", 1000, 50);
            editor.createTable(TableDefinition.withPrimaryKey(
                    "OWNERS",
                    List.of(
                            column("SOURCE", VARCHAR).withNullable(false).withDefault("web"),
                            column("LAST_NAME", VARCHAR).withLength(8).withIgnoreCase(true),
                            column("ID", INTEGER).withSequence("OWNER_IDS"),
                            column("RATING", DECIMAL).withLength(4).withScale(2),
                            column("ACTIVE", SMALLINT),
                            column("VISITS", BIGINT),
                            column("DAY", VARCHAR),
                            column("JOINED", TIMESTAMP),
                            column("TOKEN", VARCHAR).withLength(36)),
                    List.of("ID")));
            editor.createTable(TableDefinition.withPrimaryKey(
                    "PETS", List.of(column("ID", DECIMAL).withLength(10).withScale(0)), List.of("ID")));
            editor.createTable(TableDefinition.clusteredBy(
                    "OWNER_PETS",
                    List.of(
                            column("PET_ID", DECIMAL),
                            column("OWNER_ID", BIGINT),
                            column("SINCE", INTEGER).withDefault(1999)),
                    List.of()));
        });
    }

    @AfterEach
    void close() {
        store.close();
    }

    private EntityManagerFactory start(String action, Class<?>... classes) {
        return Units.configure(classes)
                .property("pjo.heap", "mem:" + name)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, action)
                .createEntityManagerFactory();
    }

    private List<String> rows(String table) {
        List<String> rows = new ArrayList<>();
        try (View view = store.view()) {
            RowCursor cursor = view.scan(store.catalog().table(table).primary(), KeyRange.ALL, false);
            for (DBPersistable row = cursor.next(); row != null; row = cursor.next()) {
                rows.add(row.toString());
            }
        }
        return rows;
    }

    private void insertOwner(Long visits) {
        store.begin()
                .commit(new Changes()
                        .insert(new RowBuilder(store.catalog().table("OWNERS"))
                                .put(1, "Black")
                                .put(2, 41)
                                .put(3, BigDecimal.ONE)
                                .put(4, 0)
                                .put(5, visits)
                                .build()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"validate", "update"})
    void attributesAdaptToTheColumns(String action) {
        insertOwner(3L);
        try (EntityManagerFactory factory = start(action, Owner.class, Pet.class)) {
            factory.runInTransaction(manager -> {
                Owner owner = new Owner();
                for (int i = 0; i < 2; i++) {
                    Pet pet = new Pet();
                    manager.persist(pet);
                    owner.pets.add(pet);
                }
                manager.persist(owner);
            });
            factory.runInTransaction(manager -> {
                Owner owner = manager.createQuery("""
                        select o from Owner o join o.pets p
                        where o.lastName like 'dAv%' and o.active = true and o.day = :day and o.joined = :joined and p.id = 951""", Owner.class)
                        .setParameter("day", DayOfWeek.FRIDAY)
                        .setParameter("joined", LocalDate.of(2020, 2, 29))
                        .getSingleResult();
                assertThat(owner)
                        .usingRecursiveComparison()
                        .comparingOnlyFields("rating", "active", "day", "joined", "token")
                        .isEqualTo(new Owner());
                owner.pets.remove(manager.find(Pet.class, 951));
                owner.visits++;
                assertThat(manager.createQuery("select sum(o.visits), max(o.rating) from Owner o")
                                .getSingleResult())
                        .isEqualTo(new Object[] {4L, 1f});
            });
        }
        assertThat(rows("OWNERS").get(1))
                .contains(
                        "SOURCE = 'web', LAST_NAME = 'Davis', ID = 42, RATING = 0.10, ACTIVE = 1, VISITS = 1, DAY = '4'");
        assertThat(rows("OWNER_PETS")).containsExactly("OWNER_PETS (PET_ID = 952, OWNER_ID = 42, SINCE = 1999)");
    }

    @Test
    void theScriptsConstraintsAreTheOnesInForce() {
        try (EntityManagerFactory factory = start("update", Owner.class, Pet.class)) {
            factory.runInTransaction(
                    manager -> List.of(new Owner(), new Owner()).forEach(manager::persist));
            assertThatThrownBy(() ->
                            factory.runInTransaction(manager -> manager.find(Owner.class, 1L).lastName = "Rodriguez"))
                    .hasStackTraceContaining("at most 8");
        }
        assertThat(rows("OWNERS")).hasSize(2);
    }

    @Test
    void aValueThatTheAttributeCannotHoldIsNamed() {
        insertOwner(1L << 40);
        try (EntityManagerFactory factory = start("validate", Owner.class, Pet.class)) {
            assertThatThrownBy(() -> factory.runInTransaction(manager -> manager.find(Owner.class, 41L).visits++))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll("Owner.visits", "1099511627776");
        }
    }

    @Entity
    @Table(name = "owners")
    static class Misfit {
        @Id
        int id;

        byte[] rating;
        String nickname;
    }

    @Test
    void columnsThatCannotServeAreReported() {
        assertThatThrownBy(() -> start("validate", Misfit.class))
                .hasMessageContainingAll(
                        "owners.rating holds DECIMAL", "Misfit.rating needs BINARY", "no column nickname");
    }

    @Entity
    @Table(name = "owners")
    static class Grown {
        @Id
        int id;

        int points;
    }

    @Test
    void anAddedColumnLetsOtherWritersGoOn() {
        start("update", Grown.class).close();
        insertOwner(null);
        try (EntityManagerFactory factory = start("validate", Grown.class)) {
            Grown found = factory.callInTransaction(manager -> manager.find(Grown.class, 41));
            assertThat(found.points).isZero();
        }
    }
}
