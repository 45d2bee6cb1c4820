package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import org.jspecify.annotations.Nullable;

/** What customers and employees both have. */
@MappedSuperclass
@SuppressWarnings("NullAway.Init")
public abstract class Person {
    @Id
    private int id;

    @Column(nullable = false, length = 40)
    private String firstName;

    @Column(nullable = false, length = 20)
    private String lastName;

    @Embedded
    private @Nullable Address address;

    @Column(length = 24)
    private @Nullable String phone;

    @Column(length = 24)
    private @Nullable String fax;

    protected Person() {}

    protected Person(
            int id,
            String firstName,
            String lastName,
            @Nullable Address address,
            @Nullable String phone,
            @Nullable String fax) {
        this.id = id;
        this.firstName = firstName;
        this.lastName = lastName;
        this.address = address;
        this.phone = phone;
        this.fax = fax;
    }

    public int getId() {
        return id;
    }

    public String getFirstName() {
        return firstName;
    }

    public String getLastName() {
        return lastName;
    }

    public @Nullable Address getAddress() {
        return address;
    }

    public @Nullable String getPhone() {
        return phone;
    }

    public @Nullable String getFax() {
        return fax;
    }
}
