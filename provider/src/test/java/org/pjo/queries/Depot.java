package org.pjo.queries;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pjo.testing.Database;

/** A model for tests that need many rows, or several transactions. */
final class Depot {
    private Depot() {}

    @Entity(name = "Shelf")
    public static class Shelf {
        @Id
        int id;

        String name;
        int floor;

        @OneToMany(mappedBy = "shelf")
        @OrderBy("id")
        List<Crate> crates = new ArrayList<>();

        @ElementCollection
        Set<String> labels = new HashSet<>();
    }

    @Entity(name = "Crate")
    @Table(indexes = {@Index(columnList = "code"), @Index(columnList = "grade, packed")})
    public static class Crate {
        @Id
        long id;

        @Column(unique = true)
        int place;

        @Column(length = 20)
        String code;

        String note;
        Integer grade;
        long weight;
        LocalDate packed;

        @ManyToOne(fetch = FetchType.LAZY)
        Shelf shelf;
    }

    /** A chain in which each row refers to the one before it. */
    @Entity(name = "Link")
    public static class Link {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Link previous;
    }

    static Database database() {
        return new Database(Shelf.class, Crate.class, Link.class);
    }

    /** Stores shelves and crates, both numbered from 1. The crates weigh 10 each, and take the shelves in turn. */
    static void fill(Database database, int shelves, int crates) {
        fill(database, shelves, crates, crate -> {});
    }

    static void fill(Database database, int shelves, int crates, Consumer<Crate> change) {
        database.run(manager -> {
            List<Shelf> all = new ArrayList<>();
            for (int id = 1; id <= shelves; id++) {
                Shelf shelf = new Shelf();
                shelf.id = id;
                shelf.name = "S" + id;
                shelf.floor = id % 3;
                shelf.labels.add("L" + id);
                manager.persist(shelf);
                all.add(shelf);
            }
            for (int id = 1; id <= crates; id++) {
                Crate crate = new Crate();
                crate.id = id;
                crate.place = id;
                crate.code = "C" + id;
                crate.weight = 10;
                crate.shelf = all.get((id - 1) % shelves);
                change.accept(crate);
                manager.persist(crate);
            }
        });
    }

    static long number(EntityManager manager, String query) {
        return ((Number) manager.createQuery(query).getSingleResult()).longValue();
    }

    /** Opens an entity manager with a transaction, which the database ends after the test. */
    static EntityManager begin(Database database) {
        EntityManager manager = database.manager();
        manager.getTransaction().begin();
        return manager;
    }
}
