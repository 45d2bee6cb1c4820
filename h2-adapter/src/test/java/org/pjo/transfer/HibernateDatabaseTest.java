package org.pjo.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One application, first on Hibernate and H2 and then on PJO, with nothing changed but the provider. */
class HibernateDatabaseTest {
    private static final String HIBERNATE = "org.hibernate.jpa.HibernatePersistenceProvider";
    private static final String PJO = "org.pjo.PjoPersistenceProvider";

    @TempDir
    Path directory;

    enum Mood {
        CALM,
        WILD
    }

    @Embeddable
    record Address(String street, String city) {}

    @Entity(name = "Keeper")
    static class Keeper {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true)
        String name;

        @Version
        int version;

        Address address;
        Instant hired;
        Duration shift;
        UUID badge;
        BigDecimal pay;
        char grade = 'A';

        @Lob
        String notes;

        @ElementCollection
        @OrderColumn
        List<String> phones = new ArrayList<>();

        @ElementCollection
        Map<String, Integer> scores = new HashMap<>();

        @OneToMany(mappedBy = "keeper", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Animal> animals = new ArrayList<>();

        @ManyToMany(cascade = CascadeType.PERSIST)
        Set<Tool> tools = new HashSet<>();

        @OneToMany(cascade = CascadeType.ALL)
        List<Place> places = new ArrayList<>();
    }

    @Entity(name = "Animal")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Animal {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        long id;

        @Enumerated(EnumType.STRING)
        Mood mood = Mood.WILD;

        @ManyToOne
        Keeper keeper;
    }

    @Entity(name = "Lion")
    static class Lion extends Animal {
        int teeth = 30;
    }

    @Entity(name = "Owl")
    static class Owl extends Animal {
        Mood atNight = Mood.WILD;
    }

    @Entity(name = "Tool")
    static class Tool {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Integer id;
    }

    @Entity(name = "Rake")
    static class Rake extends Tool {
        double width = 0.4;
    }

    @Entity(name = "Place")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Place {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        long id;
    }

    @Entity(name = "Pond")
    static class Pond extends Place {
        byte[] map = {1, 2};
    }

    private EntityManagerFactory start(String provider, String password) {
        return Databases.unit(
                        provider,
                        Keeper.class,
                        Animal.class,
                        Lion.class,
                        Owl.class,
                        Tool.class,
                        Rake.class,
                        Place.class,
                        Pond.class)
                .property(
                        PersistenceConfiguration.JDBC_URL, "jdbc:h2:" + directory.resolve("zoo") + ";AUTO_SERVER=FALSE")
                .property(PersistenceConfiguration.JDBC_USER, "zoo")
                .property(PersistenceConfiguration.JDBC_PASSWORD, password)
                .property("hibernate.hbm2ddl.auto", "update")
                .createEntityManagerFactory();
    }

    private static void hire(EntityManagerFactory factory, int from, int to) {
        factory.runInTransaction(manager -> {
            for (int i = from; i < to; i++) {
                Keeper keeper = new Keeper();
                keeper.name = "Keeper " + i;
                keeper.address = new Address("Street " + i, "Århus");
                keeper.hired = Instant.ofEpochSecond(1_600_000_000 + i, 123_456_000);
                keeper.shift = Duration.ofMinutes(i);
                keeper.badge = new UUID(-i, i);
                keeper.pay = BigDecimal.valueOf(1000 + i, 2);
                keeper.notes = "note ".repeat(30 * i);
                keeper.phones.addAll(List.of("b" + i, "a" + i));
                keeper.scores.putAll(Map.of("x", i, "y", -i));
                keeper.animals.addAll(List.of(new Lion(), new Owl()));
                keeper.animals.forEach(animal -> animal.keeper = keeper);
                keeper.tools.add(i % 2 == 0 ? new Tool() : new Rake());
                keeper.places.add(new Pond());
                manager.persist(keeper);
            }
        });
    }

    private static List<String> describe(EntityManagerFactory factory) {
        return factory.callInTransaction(manager ->
                manager.createQuery("select k from Keeper k order by k.id", Keeper.class).getResultList().stream()
                        .map(HibernateDatabaseTest::describe)
                        .toList());
    }

    private static String describe(Keeper k) {
        return List.of(
                        List.of(
                                k.id,
                                k.name,
                                k.version,
                                k.address,
                                k.hired,
                                k.shift,
                                k.badge,
                                k.pay,
                                k.grade,
                                k.notes.hashCode()),
                        List.copyOf(k.phones),
                        new TreeMap<>(k.scores),
                        k.animals.stream()
                                .map(a -> a.id + " " + a.mood + " "
                                        + (a instanceof Lion lion ? lion.teeth : ((Owl) a).atNight))
                                .sorted()
                                .toList(),
                        k.tools.stream()
                                .map(t -> t.id + " " + (t instanceof Rake rake ? rake.width : ""))
                                .toList(),
                        k.places.stream()
                                .map(p -> p.id + Arrays.toString(((Pond) p).map))
                                .toList())
                .toString();
    }

    @Test
    void theApplicationGoesOnWithItsDataAndCanGoBack() throws Exception {
        List<String> written;
        try (EntityManagerFactory hibernate = start(HIBERNATE, "pw")) {
            hire(hibernate, 0, 60);
            written = describe(hibernate);
        }
        Path file = directory.resolve("zoo.mv.db");
        Path heap = directory.resolve("zoo.pjo");
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> start(PJO, "")).hasMessageContainingAll("password", "No heap was made");
        assertThat(heap).doesNotExist();

        List<String> changed;
        try (EntityManagerFactory pjo = start(PJO, "pw")) {
            assertThat(describe(pjo)).hasSize(60).isEqualTo(written);
            hire(pjo, 60, 130);
            assertThatThrownBy(() -> hire(pjo, 0, 1)).isInstanceOf(PersistenceException.class);
            pjo.runInTransaction(manager -> {
                Keeper first = manager.find(Keeper.class, 1L);
                first.phones.add(0, "new");
                first.animals.remove(0);
                first.animals.get(0).mood = Mood.CALM;
                manager.remove(manager.find(Keeper.class, 2L));
            });
            changed = describe(pjo);
            assertThat(changed).hasSize(129).containsAll(written.subList(2, 60));
            assertThat(changed.get(0)).contains("[new, b0, a0]", "CALM");
        }
        assertThat(file).hasBinaryContent(before);
        try (EntityManagerFactory again = start(PJO, "pw")) {
            assertThat(describe(again)).isEqualTo(changed);
        }

        Path script = directory.resolve("zoo.sql");
        Transfers.export(heap, script, line -> {});
        Files.delete(file);
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + directory.resolve("zoo"), "zoo", "pw")) {
            Databases.execute(h2, "runscript from '" + script + "'");
        }
        try (EntityManagerFactory hibernate = start(HIBERNATE, "pw")) {
            assertThat(describe(hibernate)).isEqualTo(changed);
            hire(hibernate, 130, 200);
            assertThat(describe(hibernate)).hasSize(199);
        }
    }

    @Test
    void aHeapThatTheMappingMadeExportsToADatabaseThatHibernateUses() throws Exception {
        List<String> written;
        try (EntityManagerFactory pjo = start(PJO, "pw")) {
            hire(pjo, 0, 5);
            written = describe(pjo);
            Transfers.export(directory.resolve("zoo.pjo"), directory.resolve("zoo.sql"), line -> {});
        }
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + directory.resolve("zoo"), "zoo", "pw")) {
            Databases.execute(h2, "runscript from '" + directory.resolve("zoo.sql") + "'");
        }
        try (EntityManagerFactory hibernate = start(HIBERNATE, "pw")) {
            assertThat(describe(hibernate)).isEqualTo(written);
            hire(hibernate, 5, 70);
            assertThat(describe(hibernate)).hasSize(70);
        }
    }
}
