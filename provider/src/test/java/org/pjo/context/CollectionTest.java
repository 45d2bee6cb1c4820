package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class CollectionTest {
    @RegisterExtension
    static final Database DB = new Database(Shelf.class, Book.class);

    @Embeddable
    static class Label {
        String text;

        @ManyToOne(cascade = CascadeType.PERSIST)
        @JoinColumn(name = "cited")
        Book book;
    }

    @Embeddable
    static class Catalogue {
        @ElementCollection
        Set<String> subjects = new HashSet<>();
    }

    @Entity
    static class Shelf implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        int id = 1;

        @Version
        int version;

        @ElementCollection(fetch = FetchType.EAGER)
        List<String> bag = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        List<String> list = new ArrayList<>();

        @ElementCollection
        Set<String> set = new HashSet<>();

        @ElementCollection
        SortedSet<String> sorted = new TreeSet<>();

        @ElementCollection
        Map<String, Integer> map = new HashMap<>();
    }

    @Entity
    static class Book {
        @Id
        int id;

        String title;

        @ManyToOne
        Book series;

        @ManyToOne
        Book original;

        @ElementCollection
        List<Label> labels = new ArrayList<>();

        Catalogue catalogue = new Catalogue();

        @OneToMany(mappedBy = "series", cascade = CascadeType.ALL)
        @OrderColumn
        List<Book> volumes = new ArrayList<>();

        @OneToMany(mappedBy = "original", cascade = CascadeType.ALL)
        @MapKeyColumn(name = "language")
        Map<String, Book> translations = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "citation")
        @MapKey(name = "title")
        Map<String, Book> cites = new HashMap<>();

        @ElementCollection
        Map<Book, String> remarks = new HashMap<>();

        Book() {}

        Book(int id) {
            this.id = id;
            this.title = "B" + id;
        }
    }

    private static Book book(int id) {
        return DB.manager().find(Book.class, id);
    }

    @Test
    void randomEditsMatchPlainCollections() {
        long seed = Long.getLong("pjo.test.seed", 20_240_607L);
        Random random = new Random(seed);
        Shelf model = new Shelf();
        DB.persist(new Shelf());
        for (int round = 0; round < 300; round++) {
            DB.run(em -> {
                Shelf shelf = em.find(Shelf.class, 1);
                for (int edits = random.nextInt(6); edits > 0; edits--) {
                    long edit = random.nextLong();
                    edit(shelf, new Random(edit));
                    edit(model, new Random(edit));
                    if (random.nextInt(4) == 0) {
                        em.flush();
                    }
                }
            });
            Shelf shelf = DB.manager().find(Shelf.class, 1);
            assertThat(List.of(shelf.bag, shelf.list, shelf.set, shelf.sorted, shelf.map))
                    .as("seed %d, round %d", seed, round)
                    .isEqualTo(List.of(model.bag, model.list, model.set, model.sorted, model.map));
        }
    }

    private static void edit(Shelf shelf, Random random) {
        String word = "w" + random.nextInt(6);
        List<String> list = random.nextBoolean() ? shelf.bag : shelf.list;
        Set<String> set = random.nextBoolean() ? shelf.set : shelf.sorted;
        switch (random.nextInt(11)) {
            case 0 -> list.add(word);
            case 1, 2 -> list.add(random.nextInt(list.size() + 1), word);
            case 3 -> list.remove(word);
            case 4 -> Collections.replaceAll(list, word, "w" + random.nextInt(6));
            case 5 -> Collections.shuffle(list, random);
            case 6 -> set.add(word);
            case 7 -> set.remove(word);
            case 8 -> shelf.map.put(word, random.nextInt(3));
            case 9 -> shelf.map.remove(word);
            default -> shelf.bag = new ArrayList<>(shelf.bag.subList(0, shelf.bag.size() / 2));
        }
    }

    @Test
    void onlyARealChangeRaisesTheVersion() {
        Shelf shelf = new Shelf();
        shelf.set.addAll(List.of("a", "b"));
        DB.persist(shelf);
        DB.run(em -> em.find(Shelf.class, 1).set = new LinkedHashSet<>(List.of("b", "a")));
        assertThat(DB.manager().find(Shelf.class, 1).version).isZero();
        DB.run(em -> em.find(Shelf.class, 1).set.add("c"));
        assertThat(DB.manager().find(Shelf.class, 1).version).isEqualTo(1);
    }

    @Test
    void anOrderColumnKeepsNullsBetweenValues() {
        Shelf shelf = new Shelf();
        shelf.list.addAll(Arrays.asList("a", null, "c"));
        DB.persist(shelf);
        assertThat(DB.manager().find(Shelf.class, 1).list).containsExactly("a", null, "c");
    }

    @Test
    void aDetachedEntitySurvivesSerialisationAndMerge() throws Exception {
        Shelf shelf = new Shelf();
        shelf.set.add("a");
        shelf.list.add("kept");
        DB.persist(shelf);
        Shelf detached = DB.manager().find(Shelf.class, 1);
        detached.set.add("b");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(detached);
        }
        Shelf copy = (Shelf) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(copy.set).isInstanceOf(HashSet.class);
        assertThatThrownBy(copy.list::size).hasMessageContaining("Shelf.list");
        DB.run(em -> em.merge(copy));
        Shelf merged = DB.manager().find(Shelf.class, 1);
        assertThat(merged.set).containsExactlyInAnyOrder("a", "b");
        assertThat(merged.list).containsExactly("kept");
    }

    @Test
    void embeddedElementsCascadeAndChangeInPlace() {
        Book book = new Book(1);
        Label label = new Label();
        label.text = "a";
        label.book = new Book(2);
        book.labels.add(label);
        book.catalogue.subjects.add("maps");
        DB.persist(book);
        DB.run(em -> {
            em.find(Book.class, 1).labels.get(0).text = "b";
            em.find(Book.class, 1).catalogue.subjects.add("seas");
        });
        assertThat(book(1).labels).extracting(each -> each.text + each.book.id).containsExactly("b2");
        assertThat(book(1).catalogue.subjects).containsExactlyInAnyOrder("maps", "seas");
        DB.run(em -> em.find(Book.class, 1).catalogue = null);
        assertThat(book(1).catalogue.subjects).isEmpty();
    }

    @Test
    void anInverseListKeepsItsOrderColumn() {
        Book series = new Book(1);
        for (int id : new int[] {4, 2, 3}) {
            Book volume = new Book(id);
            volume.series = series;
            series.volumes.add(volume);
        }
        DB.persist(series);
        assertThat(book(1).volumes).extracting(volume -> volume.id).containsExactly(4, 2, 3);
        DB.run(em -> {
            List<Book> volumes = em.find(Book.class, 1).volumes;
            em.remove(volumes.remove(0));
            Collections.reverse(volumes);
        });
        assertThat(book(1).volumes).extracting(volume -> volume.id).containsExactly(3, 2);
    }

    @Test
    void mapsHaveStoredDerivedAndEntityKeys() {
        Book book = new Book(1);
        Book other = new Book(2);
        other.original = book;
        book.translations.put("de", other);
        book.cites.put(other.title, other);
        book.remarks.put(other, "good");
        DB.persist(book);
        DB.run(em -> {
            Book found = em.find(Book.class, 1);
            found.translations.put("fr", found.translations.remove("de"));
            found.remarks.replaceAll((key, remark) -> remark + "!");
        });
        Book found = book(1);
        assertThat(found.translations).containsOnlyKeys("fr");
        assertThat(found.remarks).containsOnly(Map.entry(found.cites.get("B2"), "good!"));
    }
}
