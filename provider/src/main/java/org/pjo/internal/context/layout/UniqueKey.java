package org.pjo.internal.context.layout;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.definition.ColumnType;

/** A unique index other than the primary one, all of whose columns a new entity's insert sets. */
public final class UniqueKey {
    private final Index index;
    private final Cell[] cells;

    private UniqueKey(Index index, Cell[] cells) {
        this.index = index;
        this.cells = cells;
    }

    static UniqueKey[] allOf(TableLayout[] tables) {
        List<UniqueKey> keys = new ArrayList<>();
        for (TableLayout table : tables) {
            for (Index index : table.row().table().indexes()) {
                Cell[] cells = index.unique() && !index.primary() ? cellsOf(index, table.row()) : null;
                if (cells != null) {
                    keys.add(new UniqueKey(index, cells));
                }
            }
        }
        return keys.toArray(new UniqueKey[0]);
    }

    private static Cell @Nullable [] cellsOf(Index index, RowLayout row) {
        List<Cell> cells = new ArrayList<>();
        for (Column column : index.columns()) {
            Cell cell = row.insertedAt(column.slot());
            if (cell == null) {
                return null;
            }
            cells.add(cell);
        }
        return cells.toArray(new Cell[0]);
    }

    /** Returns the index, which the classes of a hierarchy share. */
    public Index index() {
        return index;
    }

    /** Returns the key that an entity's row would have, or null if a part is null or not yet in its column's form. */
    public @Nullable Object keyOf(Object id, @Nullable Object[] values, Referents referents) {
        @Nullable Object[] parts = new Object[cells.length];
        for (int i = 0; i < parts.length; i++) {
            if (cells[i] instanceof Cell.OfAttribute own && values[own.index()] == null) {
                return null;
            }
            Object part = cells[i].value(id, values, 0, referents);
            ColumnType type = index.columns().get(i).type();
            if (!type.valueClass().isInstance(part) && !(type.isInteger() && part instanceof Long)) {
                return null;
            }
            parts[i] = part;
        }
        return Keys.ofAll(parts);
    }

    /** Tells whether a row has a key. */
    public boolean isTaken(View view, Object key) {
        return view.first(index, Keys.values(key)) != null;
    }
}
