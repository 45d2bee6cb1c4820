package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;
import org.pjo.testing.Units;

/** Field, property and mixed access, and what mapped superclasses pass down. */
class AccessTest {
    @RegisterExtension
    static final Database DB =
            new Database(ByProperty.class, Mixed.class, Both.class, Letter.class, Parcel.class, Town.class);

    @Entity
    static class ByProperty {
        private final Map<String, Object> values = new HashMap<>();

        @Id
        Integer getId() {
            return (Integer) values.get("id");
        }

        void setId(Integer id) {
            values.put("id", id);
        }

        protected boolean isOpen() {
            return values.containsKey("open");
        }

        protected void setOpen(boolean open) {
            values.compute("open", (key, old) -> open ? key : null);
        }

        public String getURL() {
            return (String) values.get("url");
        }

        public void setURL(String url) {
            values.put("url", url);
        }

        public Span getSpan() {
            return (Span) values.get("span");
        }

        public void setSpan(Span span) {
            values.put("span", span);
        }

        public String getSummary() {
            throw new AssertionError("A getter without a setter is not persistent.");
        }
    }

    /** Takes its access type from each owner. */
    @Embeddable
    static class Span {
        int days;

        int getWeeks() {
            return days / 7;
        }

        void setWeeks(int weeks) {
            days = weeks * 7;
        }
    }

    @Entity
    static class Mixed {
        @Id
        int id;

        @Transient
        String full = "";

        transient String scratch = "initial";
        static String shared;
        Span span;

        @Access(AccessType.PROPERTY)
        String getInitial() {
            return full.isEmpty() ? "" : full.substring(0, 1);
        }

        void setInitial(String initial) {
            full = initial + ".";
        }
    }

    @Entity
    static class Both {
        @Id
        int id;

        private Town town;

        @Id
        int getId() {
            return id;
        }

        void setId(int id) {
            this.id = id;
        }

        @ManyToOne
        Town getTown() {
            return town;
        }

        void setTown(Town town) {
            this.town = town;
        }
    }

    @Test
    void propertiesGoThroughTheirAccessors() {
        ByProperty stored = new ByProperty();
        stored.setId(1);
        stored.setOpen(true);
        stored.setSpan(new Span());
        stored.getSpan().days = 15;
        DB.persist(stored);
        DB.run(manager -> manager.find(ByProperty.class, 1).setURL("changed"));
        ByProperty found = DB.call(manager -> manager.createQuery(
                        "from ByProperty p where p.open = true and p.URL = 'changed' and p.span.weeks = 2",
                        ByProperty.class)
                .getSingleResult());
        assertThat(found.getSpan().days).isEqualTo(14);
    }

    @Test
    void oneAttributeMayDifferFromItsClass() {
        Mixed stored = new Mixed();
        stored.full = "Ada";
        stored.scratch = "lost";
        stored.span = new Span();
        stored.span.days = 15;
        DB.persist(stored);
        Mixed found = DB.call(manager -> manager.find(Mixed.class, 0));
        assertThat(List.of(found.full, found.scratch, found.span.days)).containsExactly("A.", "initial", 15);
        assertThat(DB.factory().getMetamodel().entity(Mixed.class).getAttributes())
                .extracting("name")
                .containsExactlyInAnyOrder("id", "span", "initial");
    }

    @Test
    void anIdOnBothSidesLeavesTheChoiceToTheOtherAnnotations() {
        assertThat(DB.factory()
                        .getMetamodel()
                        .entity(Both.class)
                        .getAttribute("town")
                        .isAssociation())
                .isTrue();
    }

    @Entity
    static class Town {
        @Id
        String name = "Bath";
    }

    @MappedSuperclass
    abstract static class Mail<K, T> {
        @Id
        K id;

        @ManyToOne
        T destination;

        @ElementCollection
        List<K> earlierIds = new ArrayList<>();

        @Column(length = 2)
        String code;
    }

    abstract static class Unmapped<K> extends Mail<K, Town> {
        String ignored;
    }

    @Entity
    static class Letter extends Unmapped<Long> {}

    @Entity
    @AttributeOverride(name = "code", column = @Column(name = "longCode", length = 9))
    @AssociationOverride(name = "destination", joinColumns = @JoinColumn(name = "goesTo", nullable = false))
    static class Parcel extends Unmapped<UUID> {}

    @Test
    void aGenericSuperclassIsMappedForEachEntity() {
        Town town = new Town();
        Letter letter = new Letter();
        letter.id = 1L;
        letter.ignored = "lost";
        letter.earlierIds.add(0L);
        Parcel parcel = new Parcel();
        parcel.id = new UUID(1, 2);
        parcel.code = "123456789";
        assertThatThrownBy(() -> DB.persist(parcel)).hasStackTraceContaining("goesTo");
        parcel.destination = town;
        DB.persist(town, letter, parcel);
        DB.run(manager -> {
            assertThat(manager.find(Letter.class, 1L).ignored).isNull();
            assertThat(manager.find(Letter.class, 1L).earlierIds).containsExactly(0L);
            assertThat(manager.createQuery("select p.id from Parcel p where p.destination.name = 'Bath'")
                            .getSingleResult())
                    .isEqualTo(parcel.id);
        });
    }

    @MappedSuperclass
    static class Keyed {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity
    static class Repeating extends Keyed {
        Long id;
    }

    @Test
    void aFieldThatHidesAMappedOneIsMappedAsItIs() {
        try (EntityManagerFactory factory = Units.open(Repeating.class)) {
            Repeating entity = new Repeating();
            factory.runInTransaction(manager -> manager.persist(entity));
            assertThat(entity.id).isOne();
        }
    }
}
