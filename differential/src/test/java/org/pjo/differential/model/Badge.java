package org.pjo.differential.model;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToOne;

/** The owner of a one-to-one, with a string for its id. */
@Entity
public class Badge {
    @Id
    String id;

    Integer clearance;

    @OneToOne(fetch = FetchType.LAZY)
    Employee holder;
}
