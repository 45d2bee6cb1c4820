package org.pjo.internal.context.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.row.DBPersistable;

/** A reference to an entity that is held in columns of a row. */
public final class Pointer {
    private final int index;
    private final Attribute attribute;
    private final MappedTable table;
    private final int[] slots;
    private final boolean oneInteger;
    private final Hierarchy target;
    private final EntityRows @Nullable [] byOtherColumns;
    private final boolean mayDangle;
    private final boolean restricts;

    Pointer(Layouts layouts, int index, Attribute attribute, Reference reference, UnaryOperator<MappedColumn> local) {
        this.index = index;
        this.attribute = attribute;
        List<MappedColumn> columns = reference.columns().stream().map(local).toList();
        table = columns.get(0).table();
        slots = Lookup.slots(columns);
        oneInteger = Keys.isOneInteger(columns);
        target = layouts.hierarchy(((Association) attribute).target());
        byOtherColumns = reference.toPrimaryKey() ? null : EntityRows.of(target, reference.referenced());
        boolean constrained = false;
        boolean acts = false;
        for (ForeignKey key : table.stored().foreignKeys()) {
            if (key.columns().size() == slots.length
                    && key.columns().contains(columns.get(0).stored())) {
                constrained = true;
                acts |= key.onDelete() != ForeignKeyDefinition.OnDelete.RESTRICT;
            }
        }
        restricts = !acts;
        mayDangle = attribute instanceof ToOneAttribute toOne
                && toOne.link() instanceof Link.SourceKey
                && toOne.optional()
                && !toOne.insertable(0)
                && toOne.mapsId() == null
                && (!constrained || table.primaryKey().containsAll(columns));
    }

    /** Returns a pointer for each to-one of a shape that has columns of its own. */
    static List<Pointer> allOf(Layouts layouts, Shape shape, UnaryOperator<MappedColumn> local) {
        List<Pointer> pointers = new ArrayList<>();
        for (int i = 0; i < shape.size(); i++) {
            if (shape.attribute(i) instanceof ToOneAttribute toOne && toOne.link() instanceof Link.SourceKey key) {
                pointers.add(new Pointer(layouts, i, toOne, key.toTarget(), local));
            }
        }
        return pointers;
    }

    /** Returns the place in the shape. */
    public int index() {
        return index;
    }

    /** Returns the association. */
    public Attribute attribute() {
        return attribute;
    }

    /** Returns the table that holds the columns. */
    public MappedTable table() {
        return table;
    }

    /** Returns what is referred to. */
    public Hierarchy target() {
        return target;
    }

    /** Tells whether the columns hold the target's id. */
    public boolean byId() {
        return byOtherColumns == null;
    }

    /** Tells whether the columns belong to another attribute, so that a missing target just means null. */
    public boolean mayDangle() {
        return mayDangle;
    }

    /** Is false if the store deletes or clears the referring row when the target is deleted. */
    public boolean restricts() {
        return restricts;
    }

    /** Returns the key in a row, or null. */
    public @Nullable Object keyIn(DBPersistable row) {
        return oneInteger ? Keys.integerIn(row, slots[0]) : Keys.in(row, slots);
    }

    /** Returns the root row of the entity that a key refers to. */
    public @Nullable DBPersistable targetRow(View view, Object key) {
        if (byOtherColumns == null) {
            return target.row(view, key);
        }
        for (EntityRows rows : byOtherColumns) {
            DBPersistable row = rows.lookup().first(view, key);
            if (row != null) {
                return rows.rootRow(row, view);
            }
        }
        return null;
    }
}
