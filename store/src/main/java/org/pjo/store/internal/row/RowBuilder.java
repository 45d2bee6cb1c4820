package org.pjo.store.internal.row;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.error.ConstraintException;

/**
 * Builds rows, slot by slot in ascending order. A slot that is skipped keeps the base row's value, or in a new row gets
 * its column's default or next identity. Not null, length and range are checked here, with a {@code
 * ConstraintException}. One thread may reuse a builder for any number of rows.
 */
public final class RowBuilder {
    private final ValueEncoder out = new ValueEncoder();
    private Table table;
    private @Nullable RowReader base;
    private int next;

    /** Starts a new row. */
    public RowBuilder(Table table) {
        this.table = table;
    }

    /** Starts a new row. */
    public RowBuilder start(Table target) {
        table = target;
        base = null;
        next = 0;
        out.size = 0;
        return this;
    }

    /** Starts a changed copy of a row. */
    public RowBuilder start(DBPersistable before) {
        start(before.table());
        base = new RowReader(before);
        return this;
    }

    /** Puts null or a value of the column type's {@code valueClass()}. Any integer class serves any integer type. */
    public RowBuilder put(int slot, @Nullable Object value) {
        if (value == null) {
            return putNull(slot);
        }
        if (value instanceof String text) {
            return putString(slot, text);
        }
        if (ColumnValues.isIntegral(value)) {
            return putLong(slot, ((Number) value).longValue());
        }
        Column column = moveTo(slot);
        out.addValue(ColumnValues.fit(table.name(), column.definition(), value));
        return this;
    }

    public RowBuilder putNull(int slot) {
        addNull(moveTo(slot));
        return this;
    }

    /** Puts an integer, an epoch day or a nanosecond of the day. */
    @NotInlined
    public RowBuilder putLong(int slot, long value) {
        Column column = moveTo(slot);
        ColumnValues.checkRange(table.name(), column.definition(), value);
        Sequence sequence = column.sequence();
        if (sequence != null) {
            sequence.advancePast(value);
        }
        out.addInteger(value);
        return this;
    }

    @NotInlined
    public RowBuilder putString(int slot, @Nullable String value) {
        if (value == null) {
            return putNull(slot);
        }
        ColumnDefinition column = moveTo(slot).definition();
        if (column.type() != ColumnType.VARCHAR) {
            throw ColumnValues.wrongType(table.name(), column, "String");
        }
        ColumnValues.checkLength(table.name(), column, value.length(), "characters");
        out.addText(value);
        return this;
    }

    /** Puts what a new row would get if its writer skipped the slot. */
    public RowBuilder putDefault(int slot) {
        return put(slot, initialValue(table.column(slot)));
    }

    @NotInlined
    public DBPersistable build() {
        if (next != table.slotCount()) {
            skipTo(table.slotCount());
        }
        next = 0;
        base = null;
        return new DBPersistable(table, out.take());
    }

    private Column moveTo(int slot) {
        if (slot != next) {
            skipTo(slot);
        }
        next = slot + 1;
        return table.column(slot);
    }

    @NotInlined
    private void skipTo(int slot) {
        if (slot < next) {
            throw new IllegalStateException("Slot " + slot + " of " + table + " comes after slot " + (next - 1));
        }
        if (base != null) {
            byte[] before = base.row().bytes();
            int from = base.seek(next);
            int last = base.seek(slot - 1);
            if (last < before.length) {
                out.add(before, from, Tag.skip(before, last) - from);
                return;
            }
        }
        for (int skipped = next; skipped < slot; skipped++) {
            Column column = table.column(skipped);
            Object value = base != null ? base.get(skipped) : initialValue(column);
            if (value == null) {
                addNull(column);
            } else {
                out.addValue(value);
            }
        }
    }

    private @Nullable Object initialValue(Column column) {
        Sequence sequence = column.sequence();
        return sequence == null
                ? table.defaultOf(column)
                : ColumnValues.fit(table.name(), column.definition(), sequence.next());
    }

    private void addNull(Column column) {
        if (!column.nullable()) {
            throw new ConstraintException(
                    ConstraintException.Kind.NOT_NULL,
                    table.name(),
                    column.name(),
                    "Column " + table.name() + "." + column.name()
                            + " must not be null. Give it a value, or make it nullable.");
        }
        out.add(Tag.NULL);
    }
}
