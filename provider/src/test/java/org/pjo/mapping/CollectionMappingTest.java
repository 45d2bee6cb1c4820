package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.TemporalType;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/** The kinds of map key, and the ways to order a collection. */
@SuppressWarnings("deprecation")
class CollectionMappingTest {
    @RegisterExtension
    static final Database DB = new Database(Shelf.class, Book.class);

    @Embeddable
    record Spot(int row, int place) {}

    @Entity
    static class Book {
        @Id
        int id;

        String title;
        Spot spot;

        @ManyToOne
        Shelf shelf;

        Book() {}

        Book(int id, String title, int row, Shelf shelf) {
            this.id = id;
            this.title = title;
            this.spot = new Spot(row, 0);
            this.shelf = shelf;
        }
    }

    @Entity
    static class Shelf {
        @Id
        int id;

        @OneToMany(mappedBy = "shelf")
        @OrderBy
        List<Book> byId;

        @OneToMany(mappedBy = "shelf")
        @OrderBy("spot.row DESC, title")
        Set<Book> byRow;

        @OneToMany(mappedBy = "shelf")
        @OrderBy("title asc nulls last")
        Collection<Book> byTitle;

        @OneToMany(mappedBy = "shelf")
        @MapKey
        Map<Integer, Book> idMap;

        @ElementCollection
        @OrderBy("DESC")
        List<String> labels = List.of("a", "c", "b", "c");

        @ElementCollection
        @OrderBy("place")
        List<Spot> gaps = List.of(new Spot(1, 2), new Spot(2, 1));

        @ElementCollection
        SortedSet<Integer> sizes = new TreeSet<>(Set.of(3, 1, 2));

        @ManyToMany
        @JoinTable(name = "Queue")
        @OrderColumn
        List<Book> queue = new ArrayList<>();

        @OneToMany
        @JoinTable(name = "Titles")
        @MapKey(name = "title")
        Map<String, Book> titles = new HashMap<>();

        @OneToMany
        @JoinColumn(name = "holder")
        @MapKeyColumn(name = "slot")
        Map<String, Book> slots = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "Sequels")
        Map<Book, Book> sequels = new HashMap<>();

        @ElementCollection
        @MapKeyEnumerated(EnumType.STRING)
        @Enumerated(EnumType.STRING)
        SortedMap<DayOfWeek, DayOfWeek> swaps = new TreeMap<>(Map.of(DayOfWeek.SUNDAY, DayOfWeek.MONDAY));

        @ElementCollection
        @MapKeyTemporal(TemporalType.DATE)
        Map<Date, Integer> loans = Map.of(new Date(120, 1, 29), 3);

        @ElementCollection
        @AttributeOverride(name = "key.row", column = @Column(name = "fromRow"))
        @AttributeOverride(name = "value.place", column = @Column(name = "toPlace"))
        Map<Spot, Spot> moves = Map.of(new Spot(1, 2), new Spot(3, 4));

        @ElementCollection(targetClass = Long.class)
        @MapKeyClass(String.class)
        Map<Object, Object> untyped = Map.of("one", 1L);
    }

    @BeforeEach
    void fill() {
        Shelf shelf = new Shelf();
        Book emma = new Book(3, "Emma", 1, shelf);
        Book untitled = new Book(1, null, 1, shelf);
        Book dune = new Book(2, "Dune", 2, shelf);
        shelf.queue.addAll(List.of(emma, dune, emma));
        shelf.titles.put("Emma", emma);
        shelf.slots.put("top", dune);
        shelf.sequels.put(emma, dune);
        DB.persist(shelf, emma, untitled, dune);
    }

    @Test
    void collectionsLoadInTheirDeclaredOrder() {
        Shelf shelf = DB.manager().find(Shelf.class, 0);
        assertThat(shelf.byId).extracting(book -> book.id).containsExactly(1, 2, 3);
        assertThat(shelf.byRow).extracting(book -> book.id).containsExactly(2, 1, 3);
        assertThat(shelf.byTitle).extracting(book -> book.id).containsExactly(2, 3, 1);
        assertThat(shelf.queue).extracting(book -> book.id).containsExactly(3, 2, 3);
        assertThat(shelf.labels).containsExactly("c", "c", "b", "a");
        assertThat(shelf.gaps).containsExactly(new Spot(2, 1), new Spot(1, 2));
        assertThat(shelf.sizes).containsExactly(1, 2, 3);
    }

    @Test
    void mapsKeepEveryKindOfKey() {
        EntityManager manager = DB.manager();
        Shelf shelf = manager.find(Shelf.class, 0);
        Book dune = manager.find(Book.class, 2);
        Book emma = manager.find(Book.class, 3);
        Shelf fresh = new Shelf();
        assertThat(shelf.idMap).hasSize(3).containsEntry(2, dune);
        assertThat(List.of(
                        shelf.titles, shelf.slots, shelf.sequels, shelf.swaps, shelf.loans, shelf.moves, shelf.untyped))
                .containsExactly(
                        Map.of("Emma", emma),
                        Map.of("top", dune),
                        Map.of(emma, dune),
                        fresh.swaps,
                        fresh.loans,
                        fresh.moves,
                        fresh.untyped);
    }
}
