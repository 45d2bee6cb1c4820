package org.pjo.differential.model;

import jakarta.persistence.Entity;

/** A joined subclass. */
@Entity
public class Manager extends Employee {
    Integer bonus;
}
