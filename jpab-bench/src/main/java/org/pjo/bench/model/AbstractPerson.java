package org.pjo.bench.model;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.util.Date;
import java.util.List;

/** Every field of a person but the phone, which the tests map in two ways. */
@MappedSuperclass
@SuppressWarnings({"deprecation", "JavaUtilDate", "NullAway.Init"}) // The workload prescribes Date and @Temporal.
public abstract class AbstractPerson implements Member {
    @Id
    @GeneratedValue(strategy = GenerationType.TABLE, generator = "ids")
    @TableGenerator(name = "ids", table = "id_blocks", allocationSize = 1000)
    private Integer id;

    private String firstName;
    private String middleName;
    private String lastName;
    private String street;
    private String city;
    private String state;
    private String zip;
    private String country;
    private String email;

    @Temporal(TemporalType.DATE)
    private Date birthDate;

    @Temporal(TemporalType.DATE)
    private Date joinDate;

    @Temporal(TemporalType.DATE)
    private Date lastLogin;

    private int loginCount;

    /** For the provider. */
    protected AbstractPerson() {}

    AbstractPerson(Profile profile) {
        firstName = profile.firstName();
        middleName = profile.middleName();
        lastName = profile.lastName();
        street = profile.street();
        city = profile.city();
        state = profile.state();
        zip = profile.zip();
        country = profile.country();
        email = profile.email();
        birthDate = new Date(profile.birthDate());
        joinDate = new Date(profile.joinDate());
        lastLogin = new Date(profile.lastLogin());
        loginCount = profile.loginCount();
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public long read() {
        return birthDate.getTime()
                + joinDate.getTime()
                + lastLogin.getTime()
                + loginCount
                + firstName.length()
                + middleName.length()
                + lastName.length()
                + street.length()
                + city.length()
                + state.length()
                + zip.length()
                + country.length()
                + email.length();
    }

    @Override
    public void logIn(long now) {
        lastLogin = new Date(now);
        loginCount++;
    }

    Profile profileWith(List<String> phones) {
        return new Profile(
                firstName,
                middleName,
                lastName,
                street,
                city,
                state,
                zip,
                country,
                phones,
                email,
                birthDate.getTime(),
                joinDate.getTime(),
                lastLogin.getTime(),
                loginCount);
    }
}
