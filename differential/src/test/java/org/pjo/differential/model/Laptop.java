package org.pjo.differential.model;

import jakarta.persistence.Entity;

/** A subclass with a table of its own. */
@Entity
public class Laptop extends Asset {
    Integer memory;
}
