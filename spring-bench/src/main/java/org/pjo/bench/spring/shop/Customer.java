package org.pjo.bench.spring.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.LocalDate;

/** A customer whose every field follows from its number, so that whatever is read can be checked. */
@Entity
@Table(indexes = @Index(columnList = "lastName"))
@SuppressWarnings("NullAway.Init") // The provider fills the fields.
public class Customer {
    @Id
    @GeneratedValue
    private Long id;

    @Version
    private int version;

    private int number;
    private String firstName;
    private String lastName;
    private String email;
    private String city;
    private LocalDate joined;

    protected Customer() {}

    Customer(int number, int families) {
        this.number = number;
        this.firstName = Integer.toString((number * 0x9E3779B1) >>> 1, Character.MAX_RADIX);
        this.lastName = lastName(number % families);
        this.email = firstName + "@example.org";
        this.city = "City " + number % 97;
        this.joined = LocalDate.ofEpochDay(15_000L + number % 5000);
    }

    static String lastName(int family) {
        return "Family " + family;
    }

    Long id() {
        return id;
    }

    int number() {
        return number;
    }

    String firstName() {
        return firstName;
    }

    /** Reads every field. */
    int checksum() {
        return (((firstName.hashCode() * 31 + lastName.hashCode()) * 31 + email.hashCode()) * 31 + city.hashCode()) * 31
                + joined.hashCode()
                + version;
    }
}
