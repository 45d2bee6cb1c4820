package org.pjo.differential.model;

import jakarta.persistence.Entity;

/** A single-table subclass. */
@Entity
public class Research extends Project {
    String topic;
}
