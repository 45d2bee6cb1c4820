package org.pjo.bootstrap;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Note {
    @Id
    long id;

    String text;

    protected Note() {}

    Note(long id, String text) {
        this.id = id;
        this.text = text;
    }
}
