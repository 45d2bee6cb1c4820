package org.pjo.differential.model;

import jakarta.persistence.Entity;

/** Another subclass with a table of its own. */
@Entity
public class Car extends Asset {
    String plate;
}
