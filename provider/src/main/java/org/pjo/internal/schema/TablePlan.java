package org.pjo.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.definition.ColumnDefinition;

/** The one stored table that all uses of a table name in a mapping add up to. */
final class TablePlan {
    private final List<MappedTable> uses = new ArrayList<>();
    private final List<MappedTable> entityUses = new ArrayList<>();

    /** Returns the plans of a mapping, by table name. */
    static Map<String, TablePlan> of(Mapping mapping) {
        Set<MappedTable> ofEntities = new HashSet<>();
        mapping.entities().forEach(entity -> entity.tables().forEach(each -> ofEntities.add(each.table())));
        Map<String, TablePlan> plans = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (MappedTable table : mapping.tables()) {
            TablePlan plan = plans.computeIfAbsent(table.name(), name -> new TablePlan());
            plan.uses.add(table);
            if (ofEntities.contains(table)) {
                plan.entityUses.add(table);
            }
        }
        return plans;
    }

    static List<String> names(List<MappedColumn> columns) {
        return columns.stream().map(MappedColumn::name).toList();
    }

    String name() {
        return uses.get(0).name();
    }

    List<MappedTable> uses() {
        return uses;
    }

    /** Returns the uses that keep an entity's own state. */
    List<MappedTable> entityUses() {
        return entityUses;
    }

    /** Returns the use whose key the stored table gets. */
    MappedTable leader() {
        return (entityUses.isEmpty() ? uses : entityUses).get(0);
    }

    /** Returns each column's uses, the key first. */
    Collection<List<MappedColumn>> columns() {
        Map<String, List<MappedColumn>> byName = new LinkedHashMap<>();
        leader().key().forEach(column -> byName.put(column.name().toUpperCase(Locale.ROOT), new ArrayList<>()));
        for (MappedTable use : uses) {
            for (MappedColumn column : use.columns()) {
                byName.computeIfAbsent(column.name().toUpperCase(Locale.ROOT), name -> new ArrayList<>()).add(column);
            }
        }
        return byName.values();
    }

    /** Returns the definition that holds the values of all uses of a column. */
    ColumnDefinition merge(List<MappedColumn> column) {
        ColumnDefinition merged = column.get(0).definition();
        for (MappedColumn use : column.subList(1, column.size())) {
            merged = MappedColumn.widest(merged, use.definition());
            merged = merged.withNullable(merged.nullable() && use.definition().nullable());
            merged = merged.sequence() == null ? merged.withSequence(use.definition().sequence()) : merged;
            merged = merged.defaultValue() == null ? merged.withDefault(use.definition().defaultValue()) : merged;
        }
        // A use that lacks a column must still be able to insert, unless an entity asks for a value in so many words.
        boolean demanded = column.stream().anyMatch(use -> leader().key().contains(use)
                || (entityUses.contains(use.table()) && use.initialValue() == null && !use.definition().nullable()));
        return column.size() < uses.size() && !demanded ? merged.withNullable(true) : merged;
    }
}
