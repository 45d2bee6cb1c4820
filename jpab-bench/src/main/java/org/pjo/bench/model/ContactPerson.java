package org.pjo.bench.model;

import jakarta.persistence.Entity;
import java.util.List;

/** The second level of the Inheritance test: the contact strings. */
@Entity
@SuppressWarnings("NullAway.Init")
public class ContactPerson extends NamedPerson {
    private String street;
    private String city;
    private String state;
    private String zip;
    private String country;
    private String phone;
    private String email;

    /** For the provider. */
    protected ContactPerson() {}

    ContactPerson(Profile profile) {
        super(profile);
        street = profile.street();
        city = profile.city();
        state = profile.state();
        zip = profile.zip();
        country = profile.country();
        phone = profile.phones().get(0);
        email = profile.email();
    }

    int readStrings() {
        return firstName().length()
                + middleName().length()
                + lastName().length()
                + street.length()
                + city.length()
                + state.length()
                + zip.length()
                + country.length()
                + phone.length()
                + email.length();
    }

    Profile profileWith(long birthDate, long joinDate, long lastLogin, int loginCount) {
        return new Profile(
                firstName(),
                middleName(),
                lastName(),
                street,
                city,
                state,
                zip,
                country,
                List.of(phone),
                email,
                birthDate,
                joinDate,
                lastLogin,
                loginCount);
    }
}
