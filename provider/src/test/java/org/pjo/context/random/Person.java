package org.pjo.context.random;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;

/** Mentors form cycles, so no order of inserts or deletes satisfies their foreign key row by row. */
@Entity
class Person implements Serializable {
    private static final long serialVersionUID = 1L;

    @Id
    private int id;

    @ManyToOne(fetch = FetchType.LAZY)
    private Person mentor;

    Person() {}

    Person(int id) {
        this.id = id;
    }

    static Integer idOf(Person person) {
        return person == null ? null : person.getId();
    }

    int getId() {
        return id;
    }

    Person getMentor() {
        return mentor;
    }

    void setMentor(Person mentor) {
        this.mentor = mentor;
    }

    String describe() {
        return "person " + id + " mentor " + idOf(mentor);
    }
}
