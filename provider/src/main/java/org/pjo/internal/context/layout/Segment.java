package org.pjo.internal.context.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.Reference;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** The rows of a collection in one table. Only targets stored one table per class give a collection several. */
public final class Segment {
    private final Lookup byOwner;
    private final @Nullable EntityRows targets;
    private final RowLayout row;
    private final Pointer[] pointers;
    private final int orderSlot;

    /**
     * Lays out the rows.
     *
     * @param targets null if they are those of a collection table or a join table
     * @param owning false if another attribute writes the reference to the owner
     */
    Segment(
            Layouts layouts,
            Attribute attribute,
            Shape shape,
            Reference toSource,
            @Nullable EntityRows targets,
            boolean owning) {
        this.targets = targets;
        UnaryOperator<MappedColumn> local = targets == null ? UnaryOperator.identity() : targets::local;
        byOwner = targets == null ? new Lookup(toSource.columns()) : targets.lookup();
        List<Cell> fixed = owning ? RowLayout.keyCells(byOwner.slots()) : new ArrayList<>();
        List<Pointer> found = Pointer.allOf(layouts, shape, local);
        MappedColumn order = attribute instanceof PluralAttribute plural ? plural.orderColumn() : null;
        orderSlot = order == null ? -1 : local.apply(order).slot();
        if (order != null) {
            fixed.add(new Cell.Position(orderSlot));
        }
        if (attribute instanceof Association association && association.link() instanceof Link.JoinRow join) {
            found.add(new Pointer(layouts, 0, attribute, join.toTarget(), local));
            List<MappedColumn> columns = join.toTarget().columns();
            for (int part = 0; part < columns.size(); part++) {
                fixed.add(new Cell.Foreign(columns.get(part).slot(), 0, attribute, join.toTarget(), part));
            }
        }
        pointers = found.toArray(new Pointer[0]);
        row = new RowLayout(byOwner.mapped(), shape, fixed, local);
    }

    /** Returns how to find the rows of one owner. */
    public Lookup byOwner() {
        return byOwner;
    }

    /** Returns the table. */
    public MappedTable table() {
        return byOwner.mapped();
    }

    /** Returns how a row is read and written. */
    public RowLayout row() {
        return row;
    }

    /** Returns the references in a row, other than that to the owner. Callers must not change the array. */
    public Pointer[] pointers() {
        return pointers;
    }

    /** Returns the position in a row's order column, or -1 if it has none. */
    public int position(DBPersistable stored) {
        return orderSlot < 0 || stored.isNull(orderSlot) ? -1 : (int) stored.getLong(orderSlot);
    }

    /** Returns the root row of the target that a row belongs to, or null if it is of another type. */
    public @Nullable DBPersistable targetRow(DBPersistable stored, View view) {
        return Objects.requireNonNull(targets).rootRow(stored, view);
    }
}
