package org.pjo.differential.model;

import jakarta.persistence.Entity;

/** Another joined subclass. */
@Entity
public class Engineer extends Employee {
    String skill;
}
