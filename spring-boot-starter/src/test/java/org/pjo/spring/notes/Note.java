package org.pjo.spring.notes;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;

@Entity
@NamedQuery(name = "Note.numbered", query = "select n from Note n where n.id = :id")
public class Note {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Integer id;

    private String bodyText;

    protected Note() {}

    public Note(String bodyText) {
        this.bodyText = bodyText;
    }

    public Integer getId() {
        return id;
    }

    public String getBodyText() {
        return bodyText;
    }
}
