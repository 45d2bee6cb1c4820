package org.pjo.internal.schema;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.unit.Settings;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/** Looks after the columns and tables that the mapping no longer has. They keep their data, and get in nobody's way. */
final class Leftovers {
    private final Survey survey;
    private final Steps steps;

    Leftovers(Survey survey, Steps steps) {
        this.survey = survey;
        this.steps = steps;
    }

    /** Where a relationship's links lie under the mapping, by the name that {@link Marks#ATTRIBUTE} gives it. */
    private Map<String, MappedColumn> links() {
        Map<String, MappedColumn> links = new HashMap<>();
        for (EntityMapping entity : survey.mapping().entities()) {
            for (Attribute attribute : entity.attributes()) {
                if (attribute instanceof Association association) {
                    Link link = association.link();
                    Reference reference = link instanceof Link.SourceKey key
                            ? key.toTarget()
                            : link instanceof Link.TargetKey key ? key.toSource() : ((Link.JoinRow) link).toSource();
                    links.put(attribute.toString(), reference.columns().get(0));
                }
            }
        }
        return links;
    }

    void plan() {
        Map<String, MappedColumn> links = links();
        for (Table table : survey.catalog().tables()) {
            for (Column column : table.columns()) {
                if (!Marks.madeByMapping(column) || survey.maps(table.name(), column.name())) {
                    continue;
                }
                if (survey.madeByThisUnit(table)
                        && !TablePlan.Role.COUNTERS
                                .name()
                                .equals(table.properties().get(Marks.ROLE))) {
                    checkNotLeftBehind(table, column);
                    checkLinksNotLeftBehind(table, column, links);
                }
                if (survey.plans().containsKey(table.name()) && Marks.of(column, Marks.RELEASED) == null) {
                    release(table, column);
                }
            }
        }
        for (Table table : survey.abandoned(TablePlan.Role.SUBCLASS)) {
            if (survey.refersToMappedTable(table) && survey.hasRows(table)) {
                steps.conflict(
                        table.foreignKeys().get(0).parentIndex().table().name(),
                        "The table " + table.name() + " holds instances of "
                                + table.properties().get(Marks.ENTITY)
                                + ", which would be read as its superclass. Put the class back, declare its new name in "
                                + Settings.SCHEMA_RENAME + ", or set " + Settings.SCHEMA_DROP + " to '" + table.name()
                                + "' to let that happen.");
            }
        }
        for (Table table : survey.abandoned(TablePlan.Role.PART)) {
            table.foreignKeys().forEach(key -> loosen(table, key, ForeignKeyDefinition.OnDelete.CASCADE));
        }
        survey.abandoned(TablePlan.Role.ENTITY).forEach(this::warnOfRename);
    }

    /** Refuses to give an attribute a new, empty column while its values lie in another. */
    private void checkNotLeftBehind(Table table, Column column) {
        for (TablePlan plan : survey.plans().values()) {
            Table target = survey.catalog().table(plan.name());
            for (List<MappedColumn> uses :
                    plan.role() == TablePlan.Role.COUNTERS ? List.<List<MappedColumn>>of() : plan.columns()) {
                MappedColumn use = uses.get(0);
                boolean moved = Marks.attribute(use).equals(Marks.of(column, Marks.ATTRIBUTE))
                        && (target == null || target.column(use.name()) == null)
                        && ValueChanges.akin(column.type(), use.definition().type());
                if (moved && survey.hasValues(table, column)) {
                    steps.conflict(plan.name(), leftBehind(table, column, use, target == null));
                }
            }
        }
    }

    /** Refuses to let a relationship read as empty because its other side, or another kind of table, now holds it. */
    private void checkLinksNotLeftBehind(Table table, Column column, Map<String, MappedColumn> links) {
        String attribute = Marks.of(column, Marks.ATTRIBUTE);
        MappedColumn link = links.get(attribute);
        if (link == null
                || Marks.attribute(link).equals(attribute)
                || table.foreignKeys().stream().noneMatch(key -> key.columns().contains(column))) {
            return;
        }
        Table target = survey.catalog().table(link.table().name());
        if ((target == null || target.column(link.name()) == null) && survey.hasValues(table, column)) {
            String old = survey.plans().containsKey(table.name()) ? table.name() + "." + column.name() : table.name();
            steps.conflict(
                    link.table().name(),
                    "The links of " + attribute + " are in " + old + ", but are now mapped to " + link
                            + ", which would start empty. Map the relationship back, add the new side beside the old one and copy the links, or delete them by setting "
                            + Settings.SCHEMA_DROP + " to '" + old + "'.");
        }
    }

    private String leftBehind(Table table, Column column, MappedColumn use, boolean newTable) {
        if (newTable && !survey.plans().containsKey(table.name())) {
            String owner = table.properties().getOrDefault(Marks.ENTITY, use.usedBy());
            return "The data of " + owner + " is in the table " + table.name() + ", but is now mapped to " + use.table()
                    + ", which would start empty. Map it back, set " + Settings.SCHEMA_RENAME + " to '" + table.name()
                    + "="
                    + use.table() + "', or delete it by setting " + Settings.SCHEMA_DROP + " to '" + table.name()
                    + "'.";
        }
        String old = table.name() + "." + column.name();
        String rename = table.name().equalsIgnoreCase(use.table().name())
                ? " set " + Settings.SCHEMA_RENAME + " to '" + old + "=" + use.name() + "',"
                : " copy it with a new attribute,";
        return "The data of " + use.usedBy() + " is in " + old + ", but is now mapped to " + use
                + ", which would start empty. Map it back," + rename + " or delete it by setting "
                + Settings.SCHEMA_DROP
                + " to '" + (survey.plans().containsKey(table.name()) ? old : table.name()) + "'.";
    }

    /** Lets new rows leave a column out, and lets the rows that it refers to be deleted. */
    private void release(Table table, Column column) {
        if (table.primary().columns().contains(column)) {
            return;
        }
        Object initial = Marks.initial(column);
        if (Marks.of(column, Marks.DISCRIMINATOR) != null && initial != null && survey.madeByThisUnit(table)) {
            Constants remaining = new Constants(Map.of(initial.toString(), initial));
            String root = String.valueOf(Marks.of(column, Marks.ATTRIBUTE));
            if (!new ValueChanges(survey, steps).carry(table, column, column.type(), root, remaining)) {
                return;
            }
        }
        ColumnDefinition current = column.definition();
        // The empty mark makes an attribute that comes back set the column's limits again.
        ColumnDefinition released = Marks.with(Marks.with(current, Marks.RELEASED, "true"), Marks.DECLARED, "")
                .withNullable(true)
                .withDefault(current.defaultValue() == null ? initial : current.defaultValue());
        String name = table.name() + "." + column.name();
        steps.add(
                current.nullable() || current.defaultValue() != null ? Steps.Kind.UPKEEP : Steps.Kind.MATCH,
                table.name(),
                "The column " + name + " must not be null, but no attribute maps it.",
                editor -> editor.alterColumn(table.name(), column.name(), released));
        if (survey.madeByThisUnit(table)) {
            table.foreignKeys().stream()
                    .filter(key -> key.columns().get(0).equals(column))
                    .filter(key -> key.columns().stream().noneMatch(each -> survey.maps(table.name(), each.name())))
                    .forEach(key -> loosen(table, key, ForeignKeyDefinition.OnDelete.SET_NULL));
        }
        for (List<MappedColumn> uses :
                Objects.requireNonNull(survey.plans().get(table.name())).columns()) {
            MappedColumn use = uses.get(0);
            if (table.column(use.name()) == null && use.definition().type() == column.type() && survey.hasRows(table)) {
                steps.warn(name + " keeps its data but is no longer mapped, and " + use
                        + " starts empty. If that is its new name, set " + Settings.SCHEMA_RENAME + " to '" + name + "="
                        + use.name() + "'.");
            }
        }
    }

    private void loosen(Table table, ForeignKey key, ForeignKeyDefinition.OnDelete onDelete) {
        if (key.onDelete() == ForeignKeyDefinition.OnDelete.RESTRICT) {
            ForeignKeyDefinition loose = new ForeignKeyDefinition(
                    key.name(),
                    KeyChanges.names(key.columns()),
                    key.parentIndex().table().name(),
                    KeyChanges.names(key.parentIndex().columns()),
                    onDelete);
            steps.add(Steps.Kind.UPKEEP, table.name(), "", editor -> {
                editor.dropForeignKey(table.name(), key.name());
                editor.addForeignKey(table.name(), loose);
            });
        }
    }

    private void warnOfRename(Table table) {
        for (TablePlan plan : survey.plans().values()) {
            if (survey.catalog().table(plan.name()) == null
                    && KeyChanges.sameSet(
                            KeyChanges.names(table.columns()),
                            TablePlan.names(plan.leader().columns()))
                    && survey.hasRows(table)) {
                steps.warn("The table " + table.name() + " keeps its data but is no longer mapped, and " + plan.name()
                        + " starts empty. If that is its new name, set " + Settings.SCHEMA_RENAME + " to '"
                        + table.name() + "=" + plan.name() + "'.");
            }
        }
    }
}
