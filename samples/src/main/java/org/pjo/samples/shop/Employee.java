package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Somebody who works for the shop. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Employee {
    @Id
    private int id;

    @Column(nullable = false, length = 20)
    private String firstName;

    @Column(nullable = false, length = 20)
    private String lastName;

    @Column(length = 30)
    private @Nullable String title;

    private @Nullable LocalDate birthDate;

    private @Nullable LocalDate hireDate;

    @Embedded
    private @Nullable Address address;

    @Column(length = 24)
    private @Nullable String phone;

    @Column(length = 24)
    private @Nullable String fax;

    @Column(length = 60)
    private @Nullable String email;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Employee manager;

    protected Employee() {}

    public Employee(
            int id,
            String firstName,
            String lastName,
            @Nullable String title,
            @Nullable LocalDate birthDate,
            @Nullable LocalDate hireDate,
            @Nullable Address address,
            @Nullable String phone,
            @Nullable String fax,
            @Nullable String email) {
        this.id = id;
        this.firstName = firstName;
        this.lastName = lastName;
        this.title = title;
        this.birthDate = birthDate;
        this.hireDate = hireDate;
        this.address = address;
        this.phone = phone;
        this.fax = fax;
        this.email = email;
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

    public @Nullable String getTitle() {
        return title;
    }

    public @Nullable LocalDate getBirthDate() {
        return birthDate;
    }

    public @Nullable LocalDate getHireDate() {
        return hireDate;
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

    public @Nullable String getEmail() {
        return email;
    }

    public @Nullable Employee getManager() {
        return manager;
    }

    public void setManager(@Nullable Employee manager) {
        this.manager = manager;
    }
}
