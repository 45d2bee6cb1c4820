package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Somebody who works for the shop. */
@Entity
public class Employee extends Person {
    @Column(length = 30)
    private @Nullable String title;

    private @Nullable LocalDate birthDate;

    private @Nullable LocalDate hireDate;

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
        super(id, firstName, lastName, address, phone, fax);
        this.title = title;
        this.birthDate = birthDate;
        this.hireDate = hireDate;
        this.email = email;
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
