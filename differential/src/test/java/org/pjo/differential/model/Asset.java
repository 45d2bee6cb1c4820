package org.pjo.differential.model;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;

/** The abstract root of a hierarchy with a table for each class. */
@Entity
@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
public abstract class Asset {
    @Id
    Integer id;

    @Column(precision = 8, scale = 2)
    BigDecimal price;

    @ManyToOne(fetch = FetchType.LAZY)
    Employee keeper;
}
