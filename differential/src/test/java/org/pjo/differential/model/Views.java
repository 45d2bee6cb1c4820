package org.pjo.differential.model;

/** The classes of constructor expressions. */
public final class Views {
    private Views() {}

    /** Holds a row's only item. */
    public record Alone(Object item) {}

    /** A nested class, as projections often are. */
    public record Line(String label, Integer amount) {}
}
