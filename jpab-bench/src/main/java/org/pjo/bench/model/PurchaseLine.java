package org.pjo.bench.model;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.TableGenerator;

/** A child of a {@link Purchase}. */
@Entity
@SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // The provider fills the fields, and queries read them.
public class PurchaseLine {
    @Id
    @GeneratedValue(strategy = GenerationType.TABLE, generator = "line_ids")
    @TableGenerator(name = "line_ids", table = "line_ids", allocationSize = 1000)
    private Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    private Purchase purchase;

    private String article;
    private int quantity;

    /** For the provider. */
    protected PurchaseLine() {}

    PurchaseLine(Purchase purchase, String article, int quantity) {
        this.purchase = purchase;
        this.article = article;
        this.quantity = quantity;
    }

    long read() {
        return (long) article.hashCode() + quantity;
    }

    void add(int pieces) {
        quantity += pieces;
    }
}
