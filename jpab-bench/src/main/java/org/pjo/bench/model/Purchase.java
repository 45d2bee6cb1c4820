package org.pjo.bench.model;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A versioned parent with lazy children. Its changes keep the sum of their quantities. */
@Entity
@SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // The provider fills the fields, and queries read them.
public class Purchase {
    /** The children of each purchase. */
    public static final int LINES = 5;

    @Id
    @GeneratedValue(strategy = GenerationType.TABLE, generator = "purchase_ids")
    @TableGenerator(name = "purchase_ids", table = "purchase_ids", allocationSize = 1000)
    private Long id;

    @Version
    private int revision;

    private String customer;
    private String address;
    private LocalDate placed;
    private int changes;

    @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<PurchaseLine> items = new ArrayList<>();

    /** For the provider. */
    protected Purchase() {}

    /** Makes a purchase and its lines, whose contents follow from a number. */
    public Purchase(int number) {
        customer = "Customer " + number;
        address = number % 1000 + " Long Street, Springfield";
        placed = LocalDate.ofEpochDay(number % 20_000);
        for (int line = 0; line < LINES; line++) {
            items.add(new PurchaseLine(this, "Article " + (number + line) % 5000, 1 + (number + line) % 9));
        }
    }

    /** Returns the generated id. */
    public long id() {
        return id;
    }

    /** Returns a number that depends on each of the parent's fields that never change. */
    public long read() {
        return customer.hashCode() + 31L * address.hashCode() + placed.toEpochDay();
    }

    /** Returns a number that depends on every line, and that no change alters. */
    public long readLines() {
        long sum = 0;
        for (PurchaseLine line : items) {
            sum += line.read();
        }
        return sum;
    }

    /** Moves one piece from a line to the next, and counts the change in the parent. */
    public void change(int line) {
        items.get(line).add(-1);
        items.get((line + 1) % LINES).add(1);
        changes++;
    }
}
