package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** Somebody who buys tracks. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Customer extends Person {
    @Column(length = 80)
    private @Nullable String company;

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
        super(id, firstName, lastName, address, phone, fax);
        this.company = company;
        this.email = email;
        this.supportRep = supportRep;
    }

    public @Nullable String getCompany() {
        return company;
    }

    public String getEmail() {
        return email;
    }

    public @Nullable Employee getSupportRep() {
        return supportRep;
    }
}
