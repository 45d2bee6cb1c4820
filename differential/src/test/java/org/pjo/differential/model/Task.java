package org.pjo.differential.model;

import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;

/** An entity with a composite id. */
@Entity
public class Task {
    @EmbeddedId
    TaskKey id;

    String summary;
    Integer hours;
    Boolean done;

    @ManyToOne(fetch = FetchType.LAZY)
    Employee assignee;
}
