package org.pjo.differential.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;

/** An entity with an id class and an eager reference to a composite id. */
@Entity
@IdClass(Shift.Key.class)
public class Shift {
    /** The id. */
    public record Key(int rota, int slot) {}

    @Id
    int rota;

    @Id
    int slot;

    Long minutes;

    @ManyToOne
    Task task;
}
