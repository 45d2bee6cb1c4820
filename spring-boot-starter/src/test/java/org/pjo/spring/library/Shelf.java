package org.pjo.spring.library;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;

@Entity
@IdClass(Shelf.Key.class)
public class Shelf {
    @Id
    private String room;

    @Id
    private int position;

    public record Key(String room, int position) implements Serializable {}

    protected Shelf() {}

    public Shelf(String room, int position) {
        this.room = room;
        this.position = position;
    }

    public int getPosition() {
        return position;
    }
}
