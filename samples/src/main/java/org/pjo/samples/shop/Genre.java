package org.pjo.samples.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.jspecify.annotations.Nullable;

/** A kind of music. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Genre {
    @Id
    private int id;

    @Column(length = 120)
    private @Nullable String name;

    protected Genre() {}

    public Genre(int id, @Nullable String name) {
        this.id = id;
        this.name = name;
    }

    public int getId() {
        return id;
    }

    public @Nullable String getName() {
        return name;
    }
}
