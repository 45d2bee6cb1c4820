package org.pjo.bench.heap;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.jspecify.annotations.Nullable;

/** A row or a plain object, with as much data as an experiment wants. */
@Entity
public class Item {
    @Id
    long id;

    @Column(length = 1000)
    byte @Nullable [] data;

    Item() {}

    Item(long id, byte @Nullable [] data) {
        this.id = id;
        this.data = data;
    }
}
