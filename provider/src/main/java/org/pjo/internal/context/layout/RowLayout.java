package org.pjo.internal.context.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;
import org.pjo.store.internal.row.RowReader;

/** Reads and writes the part of a {@link Shape} that lies in one table. Cells are in slot order, as rows want them. */
public final class RowLayout {
    private final Table table;
    private final Shape shape;
    private final Cell.Basic[] read;
    private final Cell[] inserted;
    private final Cell.OfAttribute[] updated;
    private final int[] updatedPlaces;
    private final boolean sharesColumns;
    private final boolean omitsNulls;

    /**
     * Lays out a table.
     *
     * @param fixed cells that come before any attribute on the same column
     * @param local gives this table's copy of a column of the shape
     */
    RowLayout(MappedTable mapped, Shape shape, List<Cell> fixed, UnaryOperator<MappedColumn> local) {
        this.table = mapped.stored();
        this.shape = shape;
        List<Cell.Basic> reads = new ArrayList<>();
        List<Cell> inserts = new ArrayList<>();
        List<Cell.OfAttribute> updates = new ArrayList<>();
        for (int i = 0; i < shape.size(); i++) {
            Attribute attribute = shape.attribute(i);
            if (attribute instanceof BasicAttribute basic
                    && local.apply(basic.column()).table() == mapped) {
                Cell.Basic cell = new Cell.Basic(local.apply(basic.column()).slot(), i, basic.type());
                reads.add(cell);
                addIf(basic.insertable(), inserts, cell);
                addIf(basic.updatable(), updates, cell);
            } else if (attribute instanceof ToOneAttribute toOne && toOne.link() instanceof Link.SourceKey key) {
                for (int part = 0; part < toOne.columns().size(); part++) {
                    MappedColumn column = local.apply(toOne.columns().get(part));
                    Cell.Foreign cell = new Cell.Foreign(column.slot(), i, toOne, key.toTarget(), part);
                    addIf(column.table() == mapped && toOne.insertable(part), inserts, cell);
                    addIf(column.table() == mapped && toOne.updatable(part), updates, cell);
                }
            }
        }
        for (Cell cell : fixed) {
            inserts.removeIf(other -> other.slot() == cell.slot());
            updates.removeIf(other -> other.slot() == cell.slot());
        }
        inserts.addAll(fixed);
        read = bySlot(reads).toArray(new Cell.Basic[0]);
        inserted = bySlot(inserts).toArray(new Cell[0]);
        updated = bySlot(updates).toArray(new Cell.OfAttribute[0]);
        updatedPlaces = new int[updated.length];
        for (int i = 0; i < updated.length; i++) {
            updatedPlaces[i] = updated[i].index();
        }
        boolean shared = false;
        for (int i = 1; i < inserted.length; i++) {
            shared |= inserted[i].slot() == inserted[i - 1].slot();
        }
        sharesColumns = shared;
        omitsNulls = mapped.omitsNulls();
    }

    static List<Cell> keyCells(int[] slots) {
        List<Cell> cells = new ArrayList<>();
        for (int part = 0; part < slots.length; part++) {
            cells.add(new Cell.KeyPart(slots[part], part));
        }
        return cells;
    }

    private static <C> void addIf(boolean wanted, List<C> cells, C cell) {
        if (wanted) {
            cells.add(cell);
        }
    }

    private static <C extends Cell> List<C> bySlot(List<C> cells) {
        cells.sort(Comparator.comparingInt(Cell::slot));
        return cells;
    }

    /** Returns the stored table. */
    public Table table() {
        return table;
    }

    /** Reads the basic attributes of a row, but for those that have a placeholder already. */
    public void read(DBPersistable row, @Nullable Object[] values) {
        RowReader reader = new RowReader(row);
        for (Cell.Basic cell : read) {
            if (values[cell.index()] == null) {
                values[cell.index()] = cell.type().read(reader, cell.slot(), null);
            }
        }
    }

    /** Builds a new row. */
    @NotInlined
    public DBPersistable insert(
            RowBuilder builder, Object key, @Nullable Object[] values, int position, Referents referents) {
        builder.start(table);
        if (sharesColumns || omitsNulls) {
            return build(builder, columns(key, values, position, referents));
        }
        for (Cell cell : inserted) {
            if (cell instanceof Cell.Basic basic) {
                basic.type().write(builder, basic.slot(), values[basic.index()]);
            } else if (cell instanceof Cell.KeyPart && key instanceof Long number) {
                builder.putLong(cell.slot(), number);
            } else {
                builder.put(cell.slot(), cell.value(key, values, position, referents));
            }
        }
        return builder.build();
    }

    /** Returns the store values of a new row by slot. Of two attributes on one column, the first that is set wins. */
    public NavigableMap<Integer, @Nullable Object> columns(
            Object key, @Nullable Object[] values, int position, Referents referents) {
        NavigableMap<Integer, @Nullable Object> columns = new TreeMap<>();
        for (Cell cell : inserted) {
            columns.putIfAbsent(cell.slot(), cell.value(key, values, position, referents));
        }
        if (omitsNulls) {
            columns.values().removeIf(Objects::isNull);
        }
        return columns;
    }

    /** Puts store values into a started row and builds it. */
    public static DBPersistable build(RowBuilder builder, NavigableMap<Integer, @Nullable Object> columns) {
        columns.forEach(builder::put);
        return builder.build();
    }

    /** Returns a row with the updatable attributes that differ from a snapshot, or the row itself if none does. */
    public DBPersistable update(
            RowBuilder builder,
            DBPersistable before,
            Object key,
            @Nullable Object[] values,
            @Nullable Object[] snapshot,
            Referents referents) {
        int written = -1;
        for (Cell.OfAttribute cell : updated) {
            int index = cell.index();
            if (cell.slot() != written && shape.differs(index, values[index], snapshot[index])) {
                written = put(written < 0 ? builder.start(before) : builder, cell, key, values, referents);
            }
        }
        return written < 0 ? before : builder.build();
    }

    /** Returns a row with the updatable attributes whose places have a bit, or the row itself if none has. */
    @NotInlined
    DBPersistable update(
            RowBuilder builder,
            DBPersistable before,
            Object key,
            @Nullable Object[] values,
            long places,
            Referents referents) {
        int written = -1;
        for (int i = 0; i < updated.length; i++) {
            if ((places & (1L << updatedPlaces[i])) != 0 && updated[i].slot() != written) {
                written = put(written < 0 ? builder.start(before) : builder, updated[i], key, values, referents);
            }
        }
        return written < 0 ? before : builder.build();
    }

    /** Writes a cell, and returns its slot. */
    private static int put(
            RowBuilder builder, Cell.OfAttribute cell, Object key, @Nullable Object[] values, Referents referents) {
        if (cell instanceof Cell.Basic basic) {
            basic.type().write(builder, basic.slot(), values[basic.index()]);
        } else {
            builder.put(cell.slot(), cell.value(key, values, 0, referents));
        }
        return cell.slot();
    }

    /** Tells whether any attribute that a new row would hold has a value. */
    public boolean hasContent(@Nullable Object[] values) {
        for (Cell cell : inserted) {
            if (cell instanceof Cell.OfAttribute own && values[own.index()] != null) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a new row would have a null or a text that its column refuses, as far as that is cheap to see. */
    public boolean breaksLimit(@Nullable Object[] values) {
        for (Cell cell : inserted) {
            boolean converted = cell instanceof Cell.Basic basic && basic.type().converted();
            if (cell instanceof Cell.OfAttribute own && !converted && !sharesColumns) {
                ColumnDefinition column = table.column(cell.slot()).definition();
                Object value = values[own.index()];
                boolean limited = column.type() == ColumnType.VARCHAR && column.length() > 0;
                boolean tooLong = limited && value instanceof String text && text.length() > column.length();
                if (tooLong || (value == null && !column.nullable())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the cell that gives a new row's slot its value, or null if none does or several may. */
    @Nullable
    Cell insertedAt(int slot) {
        List<Cell> cells =
                Arrays.stream(inserted).filter(cell -> cell.slot() == slot).toList();
        return cells.size() == 1 ? cells.get(0) : null;
    }

    /** Tells whether a new row holds the value of every attribute that an update may write. */
    boolean insertsAllUpdatable() {
        int next = 0;
        for (Cell cell : inserted) {
            next += next < updated.length
                            && updated[next].slot() == cell.slot()
                            && cell instanceof Cell.OfAttribute own
                            && own.index() == updated[next].index()
                    ? 1
                    : 0;
        }
        return next == updated.length && !sharesColumns && !omitsNulls;
    }

    Cell.Basic[] readCells() {
        return read;
    }

    void markUpdatable(boolean[] places) {
        for (Cell.OfAttribute cell : updated) {
            places[cell.index()] = true;
        }
    }
}
