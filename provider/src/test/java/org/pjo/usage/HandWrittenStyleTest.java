package org.pjo.usage;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/** Classes that guard their state, or do not guard it at all. */
class HandWrittenStyleTest {
    @RegisterExtension
    static final Database DB =
            new Database(Owner.class, Pet.class, Breed.class, Shelf.class, Country.class, City.class, Stamp.class);

    static class Unmapped {
        String scratch = "fresh";
    }

    @Entity(name = "Owner")
    static class Owner extends Unmapped {
        @Id
        public int id;

        public String nickname = "none";
        public transient String cache = "empty";

        @OneToMany(cascade = CascadeType.ALL, fetch = FetchType.EAGER, orphanRemoval = true)
        @JoinColumn(name = "owner_id")
        @OrderBy("name")
        private final List<Pet> pets = new ArrayList<>();

        @ElementCollection
        private final Set<String> phones = new LinkedHashSet<>();

        @ElementCollection
        public List<String> notes = List.of();

        @ManyToOne(fetch = FetchType.LAZY)
        public Stamp stamp;

        List<Pet> pets() {
            return Collections.unmodifiableList(pets);
        }

        Owner adopt(String name, Breed breed) {
            Pet pet = new Pet();
            pet.name = name;
            pet.breed = breed;
            pets.add(pet);
            return this;
        }
    }

    @Entity(name = "Pet")
    static class Pet {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Integer id;

        public String name;

        @ManyToOne(fetch = FetchType.LAZY)
        public Breed breed;
    }

    /** Its constructor calls a method that a subclass can override, and it has a final one that reads a field. */
    @Entity(name = "Breed")
    static class Breed {
        @Id
        private String code;

        private String label;

        Breed() {
            setLabel("unnamed");
        }

        Breed(String code, String label) {
            this.code = code;
            this.label = label;
        }

        void setLabel(String label) {
            this.label = label;
        }

        public final String label() {
            return label;
        }
    }

    @Entity(name = "Stamp")
    static final class Stamp {
        @Id
        private final String code;

        private final int worth;

        private Stamp() {
            this(null, 0);
        }

        Stamp(String code, int worth) {
            this.code = code;
            this.worth = worth;
        }
    }

    /** Property access, with a getter that hands out a view and a setter that copies. */
    @Entity(name = "Shelf")
    static class Shelf {
        private long id;
        private final List<String> titles = new ArrayList<>();

        @Id
        long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }

        @ElementCollection
        @OrderColumn
        List<String> getTitles() {
            return Collections.unmodifiableList(titles);
        }

        void setTitles(List<String> newTitles) {
            List<String> copy = new ArrayList<>(newTitles);
            titles.clear();
            titles.addAll(copy);
        }

        @Transient
        Optional<String> getFirst() {
            return titles.stream().findFirst();
        }
    }

    @Entity(name = "Country")
    static class Country {
        @Id
        @GeneratedValue
        private Long id;

        private String code;

        @OneToMany(mappedBy = "country", cascade = CascadeType.ALL, fetch = FetchType.EAGER)
        private Set<City> cities = new HashSet<>();

        @OneToMany(mappedBy = "country")
        @OrderBy("name")
        private SortedSet<City> sorted = new TreeSet<>();

        String code() {
            return code;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Country that && code().equals(that.code());
        }

        @Override
        public int hashCode() {
            return code().hashCode();
        }
    }

    /** Its business key includes its parent's, so both must be loaded before it goes into a set. */
    @Entity(name = "City")
    static class City implements Comparable<City> {
        @Id
        @GeneratedValue
        private Long id;

        private String name;

        @ManyToOne(optional = false)
        private Country country;

        City() {}

        City(Country country, String name) {
            this.country = country;
            this.name = name;
        }

        @Override
        public int compareTo(City other) {
            return name.compareTo(other.name);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof City that && name.equals(that.name) && country.equals(that.country);
        }

        @Override
        public int hashCode() {
            return 31 * name.hashCode() + country.hashCode();
        }
    }

    private static Owner owner() {
        Owner owner = new Owner();
        owner.id = 1;
        return owner;
    }

    private static Country norway() {
        Country norway = new Country();
        norway.code = "NO";
        norway.cities.addAll(List.of(new City(norway, "Oslo"), new City(norway, "Bergen")));
        return norway;
    }

    @Test
    void finalCollectionsLoadChangeAndMerge() {
        DB.persist(owner().adopt("Rex", null).adopt("Ada", null));
        DB.run(em -> em.find(Owner.class, 1).adopt("Max", null).phones.add("11"));
        Owner detached = DB.call(em -> em.find(Owner.class, 1));
        detached.pets.remove(0);
        DB.run(em -> em.merge(detached.adopt("Zed", null)));
        Owner owner = DB.manager().find(Owner.class, 1);

        assertThat(owner.pets()).extracting(pet -> pet.name).containsExactly("Max", "Rex", "Zed");
        assertThat(owner.phones).containsExactly("11");
        assertThat(DB.manager().createQuery("select count(p) from Pet p").getSingleResult())
                .isEqualTo(3L);
    }

    @Test
    void aStoredNullReplacesAFieldsInitialValue() {
        Owner owner = owner();
        owner.nickname = null;
        owner.cache = "full";
        owner.scratch = "used";
        DB.persist(owner);
        Owner found = DB.manager().find(Owner.class, 1);

        assertThat(Arrays.asList(found.nickname, found.cache, found.scratch)).containsExactly(null, "empty", "fresh");
    }

    @Test
    void publicFieldsAreWrittenFromOutside() {
        DB.persist(owner().adopt("Rex", null));
        DB.run(em -> {
            Owner owner = em.find(Owner.class, 1);
            owner.nickname = "Al";
            owner.pets().get(0).name = "Max";
        });

        assertThat(DB.manager()
                        .createQuery("select o.nickname || p.name from Owner o join o.pets p")
                        .getSingleResult())
                .isEqualTo("AlMax");
    }

    @Test
    void immutableCollectionsCanBeAssignedAndMergedOver() {
        Owner owner = owner();
        owner.notes = List.of("a");
        DB.persist(owner);
        DB.run(em -> em.find(Owner.class, 1).notes = List.of("b", "c"));
        assertThat(DB.manager().find(Owner.class, 1).notes).containsExactlyInAnyOrder("b", "c");

        DB.run(em -> {
            em.find(Owner.class, 1).notes = List.of("d");
            Owner copy = owner();
            copy.notes = List.of("e");
            em.merge(copy);
        });
        assertThat(DB.manager().find(Owner.class, 1).notes).containsExactly("e");
    }

    @Test
    void aLazyTargetWithAFinalMethodGivesItsRealState() {
        Breed collie = new Breed("c", "Collie");
        DB.persist(collie, owner().adopt("Rex", collie));

        assertThat(DB.<String>call(
                        em -> em.find(Owner.class, 1).pets().get(0).breed.label()))
                .isEqualTo("Collie");
        assertThat(DB.manager().find(Breed.class, "c").label()).isEqualTo("Collie");
    }

    @Test
    void aFinalClassWithFinalFieldsIsAnEntity() {
        Owner owner = owner();
        owner.stamp = new Stamp("blue", 5);
        DB.persist(owner.stamp, owner);
        Stamp stamp = DB.manager().find(Owner.class, 1).stamp;

        assertThat(stamp.code + stamp.worth).isEqualTo("blue5");
    }

    @Test
    void accessorsThatCopyStillStoreChanges() {
        Shelf shelf = new Shelf();
        shelf.setTitles(List.of("b", "a"));
        DB.persist(shelf);
        DB.run(em -> em.find(Shelf.class, 0L).titles.add("c"));
        DB.run(em -> assertThat(em.find(Shelf.class, 0L).getFirst()).contains("b"));

        assertThat(DB.manager().find(Shelf.class, 0L).getTitles()).containsExactly("b", "a", "c");
    }

    @Test
    void aBusinessKeyIsCompleteBeforeItIsHashed() {
        Country norway = norway();
        DB.persist(norway);
        City oslo = new City(norway, "Oslo");
        City viaChild = DB.manager()
                .createQuery("from City where name = 'Oslo'", City.class)
                .getSingleResult();
        Country viaParent = DB.manager().find(Country.class, norway.id);
        Country viaFetch = DB.manager()
                .createQuery("from Country c join fetch c.cities", Country.class)
                .getSingleResult();

        assertThat(viaChild.country.cities.contains(oslo)).isTrue();
        assertThat(viaParent.cities.contains(oslo)).isTrue();
        assertThat(viaFetch.cities.contains(oslo)).isTrue();
        assertThat(viaParent.sorted.first().name).isEqualTo("Bergen");
    }

    @Test
    void aBusinessKeyIsCompleteBeforeAMergeHashesIt() {
        Country norway = norway();
        Country merged = DB.call(em -> em.merge(norway));
        assertThat(merged.cities.contains(new City(norway, "Oslo"))).isTrue();

        merged.cities.add(new City(merged, "Alta"));
        City alta = merged.cities.stream()
                .filter(city -> city.id == null)
                .findFirst()
                .orElseThrow();
        Country again = DB.call(em -> em.merge(merged));
        assertThat(again.cities).hasSize(3);
        assertThat(again.cities.contains(alta)).isTrue();
    }
}
