package org.pjo.samples.shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sale. Its lines are stored and removed with it. */
@Entity
@SuppressWarnings("NullAway.Init")
public class Invoice {
    @Id
    private int id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Customer customer;

    @Column(nullable = false)
    private LocalDate issued;

    @Embedded
    private @Nullable Address billingAddress;

    @Column(nullable = false, precision = 10, scale = 2)
    private BigDecimal total;

    @OneToMany(mappedBy = "invoice", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("id")
    private List<InvoiceLine> lines = new ArrayList<>();

    protected Invoice() {}

    public Invoice(int id, Customer customer, LocalDate issued, @Nullable Address billingAddress, BigDecimal total) {
        this.id = id;
        this.customer = customer;
        this.issued = issued;
        this.billingAddress = billingAddress;
        this.total = total;
    }

    public int getId() {
        return id;
    }

    public Customer getCustomer() {
        return customer;
    }

    public LocalDate getIssued() {
        return issued;
    }

    public @Nullable Address getBillingAddress() {
        return billingAddress;
    }

    public BigDecimal getTotal() {
        return total;
    }

    public List<InvoiceLine> getLines() {
        return Collections.unmodifiableList(lines);
    }

    /** Adds a line for a track. */
    public void addLine(int lineId, Track track, BigDecimal unitPrice, int quantity) {
        lines.add(new InvoiceLine(lineId, this, track, unitPrice, quantity));
    }
}
