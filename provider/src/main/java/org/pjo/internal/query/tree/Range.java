package org.pjo.internal.query.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Table;

/** A place that holds one current row while a statement runs. Two ranges are equal only if they are the same. */
public final class Range {
    private final int slot;
    private final String label;
    private final List<Table> tables;
    private final @Nullable Derived derived;

    /** The rows of a query, each made of the values of some terms. */
    public record Derived(Query query, List<Term> columns) {}

    /**
     * Makes a range over the rows of tables, or of a query, or with neither over values that an operator computes.
     *
     * @param slot its number in the statement, from 1
     */
    public Range(int slot, String label, List<Table> tables, @Nullable Derived derived) {
        this.slot = slot;
        this.label = label;
        this.tables = List.copyOf(tables);
        this.derived = derived;
    }

    public int slot() {
        return slot;
    }

    /** Returns the tables whose rows follow each other here: several only under table-per-class inheritance. */
    public List<Table> tables() {
        return tables;
    }

    public @Nullable Derived derived() {
        return derived;
    }

    /** Tells whether some terms include the whole primary key of the range's only table. */
    public boolean hasKeyAmong(List<Term> terms) {
        return tables.size() == 1
                && tables.get(0).primary().unique()
                && tables.get(0).primary().columns().stream()
                        .map(column -> new Term.Field(this, List.of(column)))
                        .allMatch(field -> terms.contains(field) || terms.contains(Terms.collated(field)));
    }

    @Override
    public String toString() {
        return label;
    }
}
