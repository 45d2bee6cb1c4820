package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** Somebody who buys tracks. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Customer {
    @Id
    private int id;

    @Column(nullable = false, length = 40)
    private String firstName;

    @Column(nullable = false, length = 20)
    private String lastName;

    @Column(length = 80)
    private @Nullable String company;

    @Embedded
    private @Nullable Address address;

    @Column(length = 24)
    private @Nullable String phone;

    @Column(length = 24)
    private @Nullable String fax;

    @Column(nullable = false, length = 60)
    private String email;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Employee supportRep;

    protected Customer() {}

    public Customer(
            int id,
            String firstName,
            String lastName,
            @Nullable String company,
            @Nullable Address address,
            @Nullable String phone,
            @Nullable String fax,
            String email,
            @Nullable Employee supportRep) {
        this.id = id;
        this.firstName = firstName;
        this.lastName = lastName;
        this.company = company;
        this.address = address;
        this.phone = phone;
        this.fax = fax;
        this.email = email;
        this.supportRep = supportRep;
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

    public @Nullable String getCompany() {
        return company;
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

    public String getEmail() {
        return email;
    }

    public @Nullable Employee getSupportRep() {
        return supportRep;
    }
}
