package org.pjo.bench.model;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.TableGenerator;

/** The first level of the Inheritance test: the id and the names. */
@Entity
@Inheritance(strategy = InheritanceType.SINGLE_TABLE)
@SuppressWarnings("NullAway.Init")
public class NamedPerson {
    @Id
    @GeneratedValue(strategy = GenerationType.TABLE, generator = "ids")
    @TableGenerator(name = "ids", table = "id_blocks", allocationSize = 1000)
    private Integer id;

    private String firstName;
    private String middleName;
    private String lastName;

    /** For the provider. */
    protected NamedPerson() {}

    NamedPerson(Profile profile) {
        firstName = profile.firstName();
        middleName = profile.middleName();
        lastName = profile.lastName();
    }

    /** Returns the generated id. */
    public int id() {
        return id;
    }

    String firstName() {
        return firstName;
    }

    String middleName() {
        return middleName;
    }

    String lastName() {
        return lastName;
    }
}
