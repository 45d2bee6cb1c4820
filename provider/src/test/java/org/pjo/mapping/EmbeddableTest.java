package org.pjo.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/** Nested, record and generic embeddables with their overrides, and converters at every place. */
class EmbeddableTest {
    @RegisterExtension
    static final Database DB = new Database(EmbeddableTest.class.getDeclaredClasses());

    record Money(long cents) {}

    @Converter(autoApply = true)
    static class Cents implements AttributeConverter<Money, Long> {
        @Override
        public Long convertToDatabaseColumn(Money money) {
            return money == null ? null : money.cents();
        }

        @Override
        public Money convertToEntityAttribute(Long cents) {
            return cents == null ? null : new Money(cents);
        }
    }

    /** Does not give back what it got, so that a test can tell where it ran. */
    static class Shout implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? "NOTHING" : text.toUpperCase(Locale.ROOT);
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return text;
        }
    }

    @Converter(autoApply = true)
    static class Joined implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words == null ? null : String.join(",", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return text == null ? null : new ArrayList<>(List.of(text.split(",")));
        }
    }

    @Embeddable
    record Point(double north, double east) {}

    @Embeddable
    record Range<T>(T low, T high) {}

    @Entity
    static class Country {
        @Id
        String code = "GB";

        @OneToMany(mappedBy = "home.country")
        List<Person> residents;
    }

    @MappedSuperclass
    static class Named {
        @Convert(converter = Shout.class)
        String town;
    }

    @Embeddable
    static class Address extends Named {
        Point point;

        @ManyToOne
        Country country;
    }

    @Embeddable
    static class Wallet {
        Money cash;

        @ElementCollection
        Set<Money> coins = new HashSet<>();
    }

    @Entity
    static class Person {
        @Id
        int id;

        Address home;

        @AttributeOverride(name = "town", column = @Column(name = "workTown"))
        @AttributeOverride(name = "point.north", column = @Column(name = "workNorth"))
        @AttributeOverride(name = "point.east", column = @Column(name = "workEast"))
        @AssociationOverride(name = "country", joinColumns = @JoinColumn(name = "workCountry"))
        @Convert(attributeName = "town", disableConversion = true)
        Address work;

        Range<LocalDate> employed;
        Wallet wallet;
        List<String> hobbies;

        @ElementCollection
        @Convert(attributeName = "key", converter = Shout.class)
        Map<String, Money> debts = new HashMap<>();

        @ElementCollection
        @Convert(converter = Shout.class)
        List<String> names = new ArrayList<>();
    }

    private static Address address(String town, double north, Country country) {
        Address address = new Address();
        address.town = town;
        address.point = new Point(north, 0);
        address.country = country;
        return address;
    }

    @Test
    void oneClassIsEmbeddedTwiceUnderOverrides() {
        Country country = new Country();
        Person person = new Person();
        person.home = address("Bath", 51, country);
        person.work = address("Leeds", 53, null);
        person.employed = new Range<>(LocalDate.EPOCH, null);
        DB.persist(country, person);
        DB.run(manager -> manager.find(Person.class, 0).work.point = new Point(54, 1));
        DB.run(manager -> {
            Person found = manager.find(Country.class, "GB").residents.get(0);
            assertThat(List.of(found.home.town, found.home.point, found.work.town, found.work.point, found.employed))
                    .containsExactly("BATH", new Point(51, 0), "Leeds", new Point(54, 1), person.employed);
            assertThat(found.work.country).isNull();
            assertThat(manager.createQuery("select p.work.point from Person p where p.home.country.code = 'GB'")
                            .getSingleResult())
                    .isEqualTo(new Point(54, 1));
        });
    }

    @Test
    void anEmbeddableOfNullsIsNull() {
        Person person = new Person();
        person.work = new Address();
        DB.persist(person);
        Person found = DB.call(manager -> manager.find(Person.class, 0));
        assertThat(found.work).isNull();
        assertThat(found.employed).isNull();
    }

    @Test
    void convertersReachElementsKeysAndParameters() {
        Person person = new Person();
        person.wallet = new Wallet();
        person.wallet.cash = new Money(5);
        person.wallet.coins.add(new Money(1));
        person.hobbies = List.of("chess");
        person.debts.put("bo", new Money(9));
        person.names.add("ada");
        DB.persist(person);
        DB.run(manager -> manager.find(Person.class, 0).hobbies.add("rowing"));
        DB.run(manager -> {
            Person found = manager.createQuery("from Person p where p.wallet.cash = :cash", Person.class)
                    .setParameter("cash", new Money(5))
                    .getSingleResult();
            assertThat(found.wallet.coins).containsExactly(new Money(1));
            assertThat(found.hobbies).containsExactly("chess", "rowing");
            assertThat(found.debts).containsExactly(entry("BO", new Money(9)));
            assertThat(found.names).containsExactly("ADA");
        });
    }

    @Test
    void anEmbeddableKeepsItsCollectionWhenItsColumnsAreNull() {
        Person person = new Person();
        person.wallet = new Wallet();
        person.wallet.coins.add(new Money(1));
        DB.persist(person);
        DB.run(manager -> assertThat(manager.find(Person.class, 0).wallet.coins).containsExactly(new Money(1)));
    }
}
