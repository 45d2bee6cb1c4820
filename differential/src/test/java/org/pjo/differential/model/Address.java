package org.pjo.differential.model;

import jakarta.persistence.Embeddable;

/** An embeddable that may be null or half empty. */
@Embeddable
public class Address {
    String city;
    Integer zip;
}
