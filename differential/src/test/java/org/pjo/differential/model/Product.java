package org.pjo.differential.model;

import jakarta.persistence.Entity;

/** Another single-table subclass. */
@Entity
public class Product extends Project {
    Integer units;
}
