package org.pjo.internal.context.layout;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;

/** Reads an embeddable on its own from a row, as a query selects it. */
public final class EmbeddableLayout {
    private final Shape shape;
    private final RowLayout row;
    private final List<Pointer> pointers;

    EmbeddableLayout(Layouts layouts, EmbeddedAttribute attribute, MappedTable table) {
        UnaryOperator<MappedColumn> local = column -> Objects.requireNonNullElse(table.column(column.name()), column);
        shape = new Shape(List.of(attribute));
        row = new RowLayout(table, shape, List.of(), local);
        pointers = Pointer.allOf(layouts, shape, local);
    }

    /** Returns the shape, which has the embeddable at place 0. */
    public Shape shape() {
        return shape;
    }

    /** Returns how its basic attributes are read. */
    public RowLayout row() {
        return row;
    }

    /** Returns its to-ones. */
    public List<Pointer> pointers() {
        return pointers;
    }
}
