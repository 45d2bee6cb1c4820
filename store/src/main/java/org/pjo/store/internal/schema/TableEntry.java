package org.pjo.store.internal.schema;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.tree.Tree;

/** A table as the catalog stores it. Constraints name columns by slot and tables by id, so that renames touch nothing else. */
record TableEntry(
        int id,
        String name,
        List<Column> slots,
        List<IndexEntry> indexes,
        List<KeyEntry> foreignKeys,
        Map<String, String> properties) {

    /** An index, the primary one first. An implied one exists only for foreign keys. */
    record IndexEntry(String name, List<Integer> slots, boolean unique, boolean implied, Tree tree) {
        boolean startsWith(List<Integer> leading) {
            return slots.size() >= leading.size()
                    && slots.subList(0, leading.size()).equals(leading);
        }
    }

    /** A foreign key, with both lists of slots in the order of the parent's index. */
    record KeyEntry(
            String name,
            List<Integer> slots,
            int parentId,
            List<Integer> parentSlots,
            ForeignKeyDefinition.OnDelete onDelete,
            ForeignKeyDefinition.OnDelete onUpdate) {}

    TableEntry {
        slots = List.copyOf(slots);
        indexes = List.copyOf(indexes);
        foreignKeys = List.copyOf(foreignKeys);
    }

    Tree rows() {
        return indexes.get(0).tree();
    }

    TableEntry withSlots(List<Column> value) {
        return new TableEntry(id, name, value, indexes, foreignKeys, properties);
    }

    TableEntry withIndexes(List<IndexEntry> value) {
        return new TableEntry(id, name, slots, value, foreignKeys, properties);
    }

    TableEntry withForeignKeys(List<KeyEntry> value) {
        return new TableEntry(id, name, slots, indexes, value, properties);
    }

    @Nullable
    Column find(String column) {
        return slots.stream()
                .filter(known -> known.visible() && known.name().equalsIgnoreCase(column))
                .findFirst()
                .orElse(null);
    }

    Column column(String column) {
        Column found = find(column);
        if (found == null) {
            throw new SchemaException("Table " + name + " has no column '" + column + "'. Its columns are "
                    + slots.stream().filter(Column::visible).map(Column::name).toList() + ".");
        }
        return found;
    }

    List<Integer> slotsOf(List<String> columns) {
        List<Integer> found =
                columns.stream().map(column -> column(column).slot()).toList();
        if (Set.copyOf(found).size() != found.size()) {
            throw new SchemaException("A key of " + name + " names a column twice: " + columns + ".");
        }
        return found;
    }
}
