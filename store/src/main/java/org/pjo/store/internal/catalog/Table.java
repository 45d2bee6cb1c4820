package org.pjo.store.internal.catalog;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stored table in one version of the catalog. It stays usable for reads and writes after later changes to the
 * catalog, until it is dropped.
 */
public final class Table {
    /** The property that marks a table whose rows must pass the store's {@code RowRules}, and names those rules. */
    public static final String RULES = "rules";

    private final int id;
    private final String name;
    private final Column[] slots;
    private final List<Column> columns;
    private final List<Index> indexes;
    private final Index primary;
    private final List<ForeignKey> foreignKeys;
    private final List<ForeignKey> references;
    private final boolean[] keyedSlots;
    private final Map<String, String> properties;
    private final boolean hasRules;
    private final ComputedDefaults defaults;

    public Table(
            String name,
            List<Column> slots,
            List<Index> indexes,
            List<ForeignKey> foreignKeys,
            List<ForeignKey> references,
            Map<String, String> properties,
            ComputedDefaults defaults) {
        this.name = name;
        this.slots = slots.toArray(new Column[0]);
        this.columns = slots.stream().filter(Column::visible).toList();
        this.indexes = List.copyOf(indexes);
        this.primary = indexes.get(0);
        this.id = primary.tableId();
        this.foreignKeys = List.copyOf(foreignKeys);
        this.references = List.copyOf(references);
        this.keyedSlots = keyedSlots(indexes);
        this.properties = Map.copyOf(properties);
        this.hasRules = properties.containsKey(RULES);
        this.defaults = defaults;
        for (Index index : indexes) {
            index.belongTo(this);
        }
    }

    private static boolean[] keyedSlots(List<Index> indexes) {
        boolean[] marks = {};
        for (Index index : indexes) {
            for (Column column : index.keyColumns()) {
                marks = Arrays.copyOf(marks, Math.max(marks.length, column.slot() + 1));
                marks[column.slot()] = true;
            }
        }
        return marks;
    }

    /** Returns a small number that no other table of this store has or had. */
    public int id() {
        return id;
    }

    public String name() {
        return name;
    }

    /** Returns the visible columns in slot order. */
    public List<Column> columns() {
        return columns;
    }

    public int slotCount() {
        return slots.length;
    }

    public Column column(int slot) {
        return slots[slot];
    }

    public @Nullable Column column(String columnName) {
        for (Column column : columns) {
            if (column.name().equalsIgnoreCase(columnName)) {
                return column;
            }
        }
        return null;
    }

    /** Returns the index that holds the rows. It is {@link Index#unique} if the table has a primary key. */
    public Index primary() {
        return primary;
    }

    /** Returns all indexes, the primary one first. */
    public List<Index> indexes() {
        return indexes;
    }

    public List<ForeignKey> foreignKeys() {
        return foreignKeys;
    }

    /** Returns the foreign keys whose parent this table is. */
    public List<ForeignKey> references() {
        return references;
    }

    /** Marks the slots that any index, and so any foreign key, has, up to the last of them. Callers must not change the array. */
    public boolean[] keyedSlots() {
        return keyedSlots;
    }

    /** Tells whether another version of this table has the same columns, so that its rows need no second look. */
    @SuppressWarnings("ReferenceEquality") // Versions share the columns that did not change.
    public boolean hasSameColumns(Table other) {
        if (this == other) {
            return true;
        }
        for (int slot = 0; slot < slots.length; slot++) {
            if (slot == other.slots.length || slots[slot] != other.slots[slot]) {
                return false;
            }
        }
        return slots.length == other.slots.length;
    }

    public Map<String, String> properties() {
        return properties;
    }

    public boolean hasRules() {
        return hasRules;
    }

    /** Returns what a new row gets in a column that has no sequence, when its writer skips it. */
    public @Nullable Object defaultOf(Column column) {
        return column.definition().properties().containsKey(ComputedDefaults.PROPERTY)
                ? defaults.defaultOf(this, column)
                : column.definition().defaultValue();
    }

    @Override
    public String toString() {
        return name;
    }
}
