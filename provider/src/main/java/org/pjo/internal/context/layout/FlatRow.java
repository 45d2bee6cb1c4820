package org.pjo.internal.context.layout;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowReader;

/**
 * The row of an entity that is nothing but fields in one table, and eager collections of values. Decoding it runs no
 * application code and gives equal values every time, so the row can stand in for a snapshot.
 */
public final class FlatRow {
    private final Cell.Basic[] cells;
    private final int keyIndex;
    private final boolean zoned;

    private FlatRow(RowLayout row, int keyIndex) {
        List<Cell.Basic> decoded = new ArrayList<>();
        boolean anyZoned = false;
        for (Cell.Basic cell : row.readCells()) {
            if (cell.index() != keyIndex) {
                decoded.add(cell);
                anyZoned |= cell.type().isLegacyDay();
            }
        }
        this.cells = decoded.toArray(new Cell.Basic[0]);
        this.keyIndex = keyIndex;
        this.zoned = anyZoned;
    }

    /**
     * Returns null unless all of a shape's attributes qualify.
     *
     * @param keyIndex the place of the id if the key is that very value, or else -1
     */
    static @Nullable FlatRow of(Shape shape, RowLayout row, int keyIndex) {
        for (int i = 0; i < shape.size(); i++) {
            Attribute attribute = shape.attribute(i);
            boolean repeatable = attribute instanceof BasicAttribute basic
                    ? basic.type().isRepeatable()
                    : attribute instanceof PluralAttribute;
            if (!repeatable || !(attribute.member() instanceof Field)) {
                return null;
            }
        }
        return new FlatRow(row, keyIndex);
    }

    /** Tells whether any value depends on the time zone. */
    public boolean isZoned() {
        return zoned;
    }

    /** Overwrites the place of each basic attribute. The zone is needed if the row {@link #isZoned}. */
    public void read(DBPersistable row, Object key, @Nullable TimeZone zone, @Nullable Object[] values) {
        if (keyIndex >= 0) {
            values[keyIndex] = key;
        }
        RowReader reader = new RowReader(row);
        for (Cell.Basic cell : cells) {
            values[cell.index()] = cell.type().read(reader, cell.slot(), zone);
        }
    }
}
