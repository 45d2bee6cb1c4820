package org.pjo.store.internal.schema;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.row.ColumnValues;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.row.RowBuilder;

/** Changes to columns. Only {@link #set} rewrites rows. */
final class ColumnEdits {
    private final Draft draft;
    private final KeyEdits keys;

    ColumnEdits(Draft draft, KeyEdits keys) {
        this.draft = draft;
        this.keys = keys;
    }

    /** Makes a column of a declaration, creating its sequence if that is missing. */
    Column define(String table, int slot, ColumnDefinition declared, boolean visible, @Nullable Object absentValue) {
        Sequence sequence = null;
        if (declared.sequence() != null) {
            if (!declared.type().isInteger()) {
                throw new SchemaException("Column " + table + "." + declared.name() + " is " + declared.type()
                        + ", and only an integer column can be filled from a sequence.");
            }
            sequence = draft.sequence(declared.sequence());
            sequence = sequence != null ? sequence : draft.addSequence(declared.sequence(), 1, 1);
        }
        ColumnDefinition definition = declared.withDefault(fit(table, declared, declared.defaultValue()));
        return new Column(slot, definition, visible, fit(table, declared, absentValue), sequence);
    }

    void add(TableEntry table, ColumnDefinition column) {
        checkUnused(table, column.name());
        boolean filled = draft.hasRows(table);
        if (filled && column.defaultValue() == null && !column.nullable()) {
            throw new SchemaException("Cannot add " + table.name() + "." + column.name()
                    + " as not null, because the table has rows. Give the column a default, or make it nullable.");
        }
        draft.put(table.withSlots(KeyEdits.with(
                table.slots(),
                define(table.name(), table.slots().size(), column, true, filled ? column.defaultValue() : null))));
    }

    void alter(TableEntry table, Column column, ColumnDefinition wanted) {
        ColumnDefinition before = column.definition();
        String name = table.name() + "." + before.name();
        if (!wanted.name().equalsIgnoreCase(before.name())) {
            checkUnused(table, wanted.name());
        }
        boolean indexed =
                table.indexes().stream().anyMatch(index -> index.slots().contains(column.slot()));
        boolean filled = draft.hasRows(table);
        if (filled
                && !wanted.type().widens(before.type())
                && !(before.type().isInteger() && wanted.type().isInteger())) {
            throw new SchemaException("Column " + name + " holds " + before.type() + " values, which cannot be read as "
                    + wanted.type() + ". Add a new column, and copy the values.");
        }
        if (!KeyEncoder.compatible(before, wanted) && ((indexed && filled) || isInForeignKey(table, column))) {
            throw new SchemaException("Column " + name
                    + " is part of a key whose order would change. Drop its indexes and foreign keys first.");
        }
        ColumnDefinition definition = table.indexes().get(0).unique()
                        && table.indexes().get(0).slots().contains(column.slot())
                ? wanted.withNullable(false)
                : wanted;
        Column altered = define(table.name(), column.slot(), definition, true, filled ? column.absentValue() : null);
        if (!admitsAll(definition, before)) {
            draft.forEachRow(table, row -> checkValue(table, altered, row));
        }
        replace(table, altered);
    }

    void set(TableEntry table, Column column, Function<DBPersistable, @Nullable Object> value) {
        int slot = column.slot();
        if (table.indexes().get(0).slots().contains(slot) || isInForeignKey(table, column)) {
            throw new SchemaException("Column " + table.name() + "." + column.name()
                    + " is part of a primary or foreign key, so its values cannot be rewritten.");
        }
        RowBuilder builder = new RowBuilder(draft.schema().catalog().table(table.id()));
        draft.rewriteRows(
                table, row -> builder.start(row).put(slot, value.apply(row)).build());
        keys.rebuildIndexes(table, slot);
    }

    void drop(TableEntry table, Column column) {
        int slot = column.slot();
        if (table.indexes().get(0).slots().contains(slot)) {
            throw new SchemaException("Column " + table.name() + "." + column.name()
                    + " is part of the key that orders the table, and cannot be dropped.");
        }
        for (TableEntry other : draft.tables()) {
            keys.dropForeignKeys(other, key -> uses(key, other, table, slot));
        }
        for (TableEntry.IndexEntry index : draft.table(table.id()).indexes()) {
            if (index.slots().contains(slot)) {
                keys.dropIndex(draft.table(table.id()), index.name());
            }
        }
        replace(
                draft.table(table.id()),
                new Column(slot, ColumnDefinition.of(column.name(), column.type()), false, null, null));
    }

    private boolean isInForeignKey(TableEntry table, Column column) {
        return draft.tables().stream()
                .anyMatch(
                        child -> child.foreignKeys().stream().anyMatch(key -> uses(key, child, table, column.slot())));
    }

    private static boolean uses(TableEntry.KeyEntry key, TableEntry child, TableEntry table, int slot) {
        return (child.id() == table.id() && key.slots().contains(slot))
                || (key.parentId() == table.id() && key.parentSlots().contains(slot));
    }

    /** Tells whether a column takes every value that another could hold, so that no row need be read. */
    private static boolean admitsAll(ColumnDefinition wanted, ColumnDefinition before) {
        return wanted.type().widens(before.type())
                && (wanted.nullable() || !before.nullable())
                && (wanted.length() == 0 || (before.length() > 0 && wanted.length() >= before.length()))
                && (wanted.scale() < 0 || wanted.scale() == before.scale())
                && (wanted.sequence() == null || wanted.sequence().equals(before.sequence()));
    }

    private static void checkValue(TableEntry table, Column column, DBPersistable row) {
        Object value = row.get(column.slot());
        Object fitted = fit(table.name(), column.definition(), value);
        boolean rounded = value instanceof BigDecimal number
                && fitted instanceof BigDecimal result
                && number.compareTo(result) != 0;
        if (rounded || (value == null && !column.nullable())) {
            throw new SchemaException("Cannot change " + table.name() + "." + column.name() + ": the row with "
                    + row.describe(row.table().primary().columns()) + " holds " + value
                    + ", which the new definition does not allow. Change that row first.");
        }
        Sequence sequence = column.sequence();
        if (sequence != null && value instanceof Number used) {
            sequence.advancePast(used.longValue());
        }
    }

    private void replace(TableEntry table, Column column) {
        List<Column> slots = new ArrayList<>(table.slots());
        slots.set(column.slot(), column);
        draft.put(table.withSlots(slots));
    }

    static void checkUnused(TableEntry table, String column) {
        if (table.find(column) != null) {
            throw new SchemaException("Table " + table.name() + " already has a column '" + column + "'.");
        }
    }

    private static @Nullable Object fit(String table, ColumnDefinition column, @Nullable Object value) {
        return value == null ? null : ColumnValues.fit(table, column, value);
    }
}
