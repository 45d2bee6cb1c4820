package org.pjo.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.definition.ColumnDefinition;

/** The one stored table that all uses of a table name in a mapping add up to. */
final class TablePlan {
    private final List<MappedTable> uses = new ArrayList<>();
    private final List<MappedTable> entityUses = new ArrayList<>();

    private final List<EntityMapping> entities = new ArrayList<>();
    private Role role = Role.PART;

    /** What a table is for. The catalog stores these names. */
    enum Role {
        /** Has a row for each instance. */
        ENTITY,
        /** Holds what a class of a joined hierarchy adds. */
        SUBCLASS,
        /** A collection, join or secondary table, whose rows belong to those that they refer to. */
        PART,
        COUNTERS
    }

    /** Returns the plans of a mapping, by table name. */
    static Map<String, TablePlan> of(Mapping mapping) {
        Map<String, TablePlan> plans = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Set<MappedTable> ofEntities = new HashSet<>();
        mapping.entities().forEach(entity -> entity.tables().forEach(each -> ofEntities.add(each.table())));
        for (MappedTable table : mapping.tables()) {
            TablePlan plan = plans.computeIfAbsent(table.name(), name -> new TablePlan());
            plan.uses.add(table);
            if (ofEntities.contains(table)) {
                plan.entityUses.add(table);
            }
        }
        for (EntityMapping entity : mapping.entities()) {
            TablePlan own = plans.get(entity.table().name());
            if (own != null && entity.table().physical()) {
                own.entities.add(entity);
                own.role = own.role == Role.ENTITY || entity.rootTable().equals(entity.table())
                        ? Role.ENTITY
                        : Role.SUBCLASS;
            }
            for (IdMapping.Generated generated : entity.id().generated()) {
                if (generated.generator() instanceof IdGenerator.FromTable counter) {
                    TablePlan counters = Objects.requireNonNull(
                            plans.get(counter.keyColumn().table().name()));
                    counters.role = counters.entityUses.isEmpty() ? Role.COUNTERS : counters.role;
                }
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

    /** Returns the uses of one column. */
    List<MappedColumn> uses(String column) {
        return uses.stream()
                .map(use -> use.column(column))
                .filter(Objects::nonNull)
                .toList();
    }

    Role role() {
        return role;
    }

    /** Returns the entities whose declared attributes lie here, superclasses first. */
    List<EntityMapping> entities() {
        return entities;
    }

    /** Returns the classes that a column tells apart; none unless it is a discriminator. */
    List<EntityMapping> discriminated(List<MappedColumn> column) {
        List<EntityMapping> classes = new ArrayList<>();
        for (EntityMapping entity : entities) {
            Discriminator discriminator = entity.discriminator();
            if (entity.parent() == null && discriminator != null && column.contains(discriminator.column())) {
                classes.addAll(entity.family());
            }
        }
        return classes;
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
                byName.computeIfAbsent(column.name().toUpperCase(Locale.ROOT), name -> new ArrayList<>())
                        .add(column);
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
            merged = merged.sequence() == null
                    ? merged.withSequence(use.definition().sequence())
                    : merged;
            merged = merged.defaultValue() == null
                    ? merged.withDefault(use.definition().defaultValue())
                    : merged;
        }
        // A use that lacks a column must still be able to insert, unless an entity asks for a value in so many words.
        boolean demanded = column.stream()
                .anyMatch(use -> leader().key().contains(use)
                        || (entityUses.contains(use.table())
                                && use.initialValue() == null
                                && !use.definition().nullable()));
        return column.size() < uses.size() && !demanded ? merged.withNullable(true) : merged;
    }
}
