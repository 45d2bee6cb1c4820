package org.pjo.internal.schema;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/**
 * A mapping beside one state of a store.
 *
 * @param plans the mapping's tables, by name
 * @param rows reads a table of the catalog
 * @param inCharge whether the mapping also answers for tables that a script made
 */
record Survey(
        Mapping mapping,
        Map<String, TablePlan> plans,
        Catalog catalog,
        Function<Table, RowCursor> rows,
        boolean inCharge) {
    boolean hasRows(Table table) {
        return rows.apply(table).next() != null;
    }

    /** Returns the first value of a column, other than null, that meets a condition. */
    @Nullable
    Object find(Table table, Column column, Predicate<Object> condition) {
        RowCursor cursor = rows.apply(table);
        for (DBPersistable row = cursor.next(); row != null; row = cursor.next()) {
            Object value = row.get(column.slot());
            if (value != null && condition.test(value)) {
                return value;
            }
        }
        return null;
    }

    /** Tells whether a column holds anything but what rows get when nobody sets it. */
    boolean hasValues(Table table, Column column) {
        Object initial = Marks.initial(column);
        return find(
                        table,
                        column,
                        value ->
                                !Objects.deepEquals(value, initial) && !Objects.deepEquals(value, column.absentValue()))
                != null;
    }

    boolean maps(String table, String column) {
        TablePlan plan = plans.get(table);
        return plan != null && !plan.uses(column).isEmpty();
    }

    boolean madeByThisUnit(Table table) {
        return mapping.evolution().unit().equals(table.properties().get(Marks.UNIT));
    }

    /** Returns the tables that this unit made for a role and no longer maps. */
    List<Table> abandoned(TablePlan.Role role) {
        return catalog.tables().stream()
                .filter(table -> !plans.containsKey(table.name()) && madeByThisUnit(table))
                .filter(table -> role.name().equals(table.properties().get(Marks.ROLE)))
                .toList();
    }

    boolean refersToMappedTable(Table table) {
        return table.foreignKeys().stream()
                .anyMatch(key -> plans.containsKey(key.parentIndex().table().name()));
    }
}
