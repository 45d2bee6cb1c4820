package org.pjo.bench.model;

import jakarta.persistence.Entity;
import java.util.List;

/** The person of the Basic and Multithreading tests: 15 fields in one table. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Person extends AbstractPerson {
    private String phone;

    /** For the provider. */
    protected Person() {}

    /** Makes a person with these contents. */
    public Person(Profile profile) {
        super(profile);
        phone = profile.phones().get(0);
    }

    @Override
    public long read() {
        return super.read() + phone.length();
    }

    @Override
    public Profile profile() {
        return profileWith(List.of(phone));
    }
}
