package org.pjo.sql.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.h2.expression.Expression;
import org.h2.result.Row;
import org.h2.value.Value;
import org.h2.value.ValueDecfloat;
import org.h2.value.ValueNull;
import org.h2.value.ValueNumeric;
import org.pjo.sql.internal.value.Codec;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.row.RowBuilder;
import org.pjo.store.internal.row.RowReader;

/** Where the columns of an H2 table are in a stored table. */
public final class Layout {
    private final Table stored;
    private final int[] slots;
    private final Codec[] codecs;
    private final Value[] constants;
    private final int[] inSlotOrder;

    /**
     * Pairs the columns.
     *
     * @param slots each column's slot; -1 for one that is still to be added, and reads as its default
     */
    public Layout(HeapTable table, Table stored, int[] slots) {
        this.stored = stored;
        this.slots = slots.clone();
        this.codecs = new Codec[slots.length];
        this.constants = new Value[slots.length];
        for (int i = 0; i < slots.length; i++) {
            org.h2.table.Column column = table.getColumn(i);
            codecs[i] = new Codec(column.getType(), table.getDatabase());
            Expression initial = slots[i] < 0 ? column.getEffectiveDefaultExpression() : null;
            constants[i] = initial == null || !initial.isConstant()
                    ? ValueNull.INSTANCE
                    : initial.getValue(null).convertForAssignTo(column.getType(), table.getDatabase(), column);
        }
        this.inSlotOrder = IntStream.range(0, slots.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> slots[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /** Pairs the columns that have the same names. */
    public static Layout byName(HeapTable table, Table stored) {
        int[] slots = Arrays.stream(table.getColumns())
                .map(column -> stored.column(column.getName()))
                .mapToInt(column -> column == null ? -1 : column.slot())
                .toArray();
        return new Layout(table, stored, slots);
    }

    public Table stored() {
        return stored;
    }

    public int slot(int column) {
        return slots[column];
    }

    int width() {
        return slots.length;
    }

    Codec codec(int column) {
        return codecs[column];
    }

    Value read(RowReader row, int column) {
        int slot = slots[column];
        return slot < 0 ? constants[column] : codecs[column].read(row, slot);
    }

    /** Returns the stored form of a new row. */
    public DBPersistable encode(Row row) {
        RowBuilder builder = new RowBuilder(stored);
        for (int column : inSlotOrder) {
            builder.put(slots[column], codecs[column].toStored(row.getValue(column)));
        }
        return builder.build();
    }

    /** Returns a changed row, in which a value that H2 has only passed on keeps its bytes. */
    @SuppressWarnings("ReferenceEquality") // Equal values may differ in case or in scale.
    DBPersistable encode(DBPersistable before, Row old, Row row) {
        RowBuilder builder = new RowBuilder(stored).start(before);
        for (int column : inSlotOrder) {
            Value was = old.getValue(column);
            Value value = row.getValue(column);
            boolean same = value == was
                    || (value instanceof ValueDecfloat
                            && was instanceof ValueNumeric
                            && value.equals(ValueDecfloat.get(was.getBigDecimal())));
            if (!same) {
                builder.put(slots[column], codecs[column].toStored(value));
            }
        }
        return builder.build();
    }

    static byte[] keyOf(DBPersistable row) {
        return new KeyEncoder().of(row, row.table().primary().keyColumns());
    }

    static boolean sameKey(DBPersistable one, DBPersistable other) {
        return Arrays.equals(keyOf(one), keyOf(other));
    }
}
