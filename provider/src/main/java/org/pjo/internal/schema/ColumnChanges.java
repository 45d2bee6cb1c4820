package org.pjo.internal.schema;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.unit.Settings;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.TableDefinition;

/**
 * Works out the tables and columns that a catalog lacks. A column that a mapping made follows later mappings. One that
 * a script made keeps its definition, and attributes adapt to it.
 */
final class ColumnChanges {
    private final Survey survey;
    private final Steps steps;
    private final ValueChanges values;

    ColumnChanges(Survey survey, Steps steps) {
        this.survey = survey;
        this.steps = steps;
        this.values = new ValueChanges(survey, steps);
    }

    void plan(TablePlan plan) {
        Table stored = survey.catalog().table(plan.name());
        if (stored == null) {
            create(plan);
        } else if (checkKey(plan, stored)) {
            plan.uses().forEach(use -> checkSpread(use, stored));
            for (List<MappedColumn> uses : plan.columns()) {
                ColumnDefinition wanted = wanted(plan, uses);
                Column present = stored.column(wanted.name());
                if (present == null) {
                    add(plan, stored, uses, wanted);
                } else {
                    follow(plan, stored, present, uses, wanted);
                }
            }
        }
        plan.columns().forEach(uses -> uses.forEach(this::checkTypes));
        plan.uses().forEach(use -> use.references().forEach(spec -> checkReference(spec.reference())));
    }

    private void create(TablePlan plan) {
        List<ColumnDefinition> columns = new ArrayList<>();
        for (List<MappedColumn> uses : plan.columns()) {
            uses.forEach(this::checkNeedsNoSql);
            ColumnDefinition wanted = wanted(plan, uses);
            columns.add(marked(wanted, plan, uses, wanted));
        }
        MappedTable leader = plan.leader();
        TableDefinition table = new TableDefinition(
                plan.name(),
                columns,
                TablePlan.names(leader.key()),
                !leader.primaryKey().isEmpty(),
                Map.of(
                        Marks.ROLE,
                        plan.role().name(),
                        Marks.UNIT,
                        survey.mapping().evolution().unit()));
        steps.add(
                plan.role() == TablePlan.Role.COUNTERS ? Steps.Kind.SUPPORT : Steps.Kind.MISSING,
                plan.name(),
                "The table " + plan.name() + " does not exist.",
                editor -> editor.createTable(table));
    }

    /** A foreign key column is as the column that it refers to will be. */
    private ColumnDefinition wanted(TablePlan plan, List<MappedColumn> uses) {
        ColumnDefinition merged = plan.merge(uses);
        MappedColumn source = uses.get(0).source();
        if (source == null || source.toString().equalsIgnoreCase(uses.get(0).toString())) {
            return merged;
        }
        ColumnDefinition parent = outcome(source);
        return merged.withType(parent.type())
                .withLength(parent.length())
                .withScale(parent.scale())
                .withIgnoreCase(parent.ignoreCase());
    }

    /** Returns a column's definition once the changes are made. */
    private ColumnDefinition outcome(MappedColumn column) {
        TablePlan plan = survey.plans().get(column.table().name());
        if (plan == null || !column.table().physical()) {
            return column.definition();
        }
        ColumnDefinition wanted = wanted(plan, plan.uses(column.name()));
        Table table = survey.catalog().table(plan.name());
        Column stored = table == null ? null : table.column(column.name());
        return stored == null || follows(stored, wanted) ? wanted : stored.definition();
    }

    private static boolean follows(Column present, ColumnDefinition wanted) {
        return Marks.madeByMapping(present) && !Marks.signature(wanted).equals(Marks.of(present, Marks.DECLARED));
    }

    private static ColumnDefinition marked(
            ColumnDefinition column, TablePlan plan, List<MappedColumn> uses, ColumnDefinition wanted) {
        Object initial = initialValue(uses, column);
        ColumnDefinition marked = Marks.with(column, Marks.DECLARED, Marks.signature(wanted));
        marked = Marks.with(marked, Marks.ATTRIBUTE, Marks.attribute(uses.get(0)));
        marked = Marks.with(marked, Marks.HOLDS, ValueChanges.holds(uses));
        marked = Marks.with(marked, Marks.INITIAL, initial == null ? null : Marks.encode(initial));
        marked =
                Marks.with(marked, Marks.DISCRIMINATOR, plan.discriminated(uses).isEmpty() ? null : "true");
        marked = Marks.with(marked, Marks.RELEASED, null);
        marked = Marks.with(
                marked, Marks.ZONE, column.type() == uses.get(0).type().naturalType() ? ValueChanges.zone(uses) : null);
        return withConstants(marked, plan, uses);
    }

    private static ColumnDefinition withConstants(ColumnDefinition column, TablePlan plan, List<MappedColumn> uses) {
        Constants constants = Constants.of(plan, uses, column.type());
        return Marks.with(
                Marks.with(column, Marks.FORM, Marks.form(uses.get(0).type())),
                Marks.CONSTANTS,
                constants == null ? null : Marks.encodeConstants(constants.values()));
    }

    private static @Nullable Object initialValue(List<MappedColumn> uses, ColumnDefinition column) {
        ColumnType type = column.type();
        return uses.stream()
                .filter(use -> use.definition().type() == type
                        || (type.isInteger() && use.definition().type().isInteger()))
                .map(MappedColumn::initialValue)
                .filter(value -> type.valueClass().isInstance(value) || (type.isInteger() && value instanceof Integer))
                .findFirst()
                .orElse(null);
    }

    private void checkSpread(MappedTable use, Table table) {
        use.spreadColumns().forEach((name, attribute) -> {
            Column whole = table.column(name);
            if (whole != null && !survey.maps(table.name(), name) && survey.hasValues(table, whole)) {
                steps.conflict(
                        table.name(),
                        "The column " + table.name() + "." + name + " holds " + attribute
                                + " whole, but an embeddable is stored in columns of its own. Remove @Embeddable and @Embedded, so that it is read as JSON.");
            }
        });
    }

    private void checkNeedsNoSql(MappedColumn column) {
        if (column.filledBySql()) {
            steps.conflict(
                    column.table().name(),
                    "The column " + column + " of " + column.usedBy()
                            + " is filled by an SQL expression, which a mapping cannot declare."
                            + " Set the value in a @PrePersist method, or make the table with a script.");
        }
    }

    private void checkTypes(MappedColumn column) {
        ColumnType stored = outcome(column).type();
        for (BasicType type : column.types()) {
            if (!type.fits(stored)) {
                steps.conflict(column.table().name(), ValueChanges.mismatch(column, stored, type.naturalType()));
            }
        }
    }

    private void checkReference(Reference reference) {
        Table table = survey.catalog().table(reference.table().name());
        for (int i = 0; i < reference.columns().size(); i++) {
            MappedColumn column = reference.columns().get(i);
            MappedColumn target = reference.referenced().get(i);
            ColumnType own = outcome(column).type();
            ColumnType referenced = outcome(target).type();
            if (!own.widens(referenced) && !referenced.widens(own)) {
                steps.conflict(
                        column.table().name(),
                        "The column " + column + " of " + column.usedBy() + " holds " + own + " values, but refers to "
                                + target + ", which holds " + referenced + ". Give both the same type.");
            }
            String paired = table == null ? null : storedPartner(table, reference, column);
            if (paired != null && !paired.equalsIgnoreCase(target.name())) {
                steps.conflict(
                        column.table().name(),
                        "The column " + column + " refers to " + paired + ", but " + column.usedBy() + " pairs it with "
                                + target.name() + ". Give each join column its referencedColumnName.");
            }
        }
    }

    /** Returns what a stored foreign key between the same columns pairs one of them with. */
    private static @Nullable String storedPartner(Table table, Reference reference, MappedColumn column) {
        for (ForeignKey key : table.foreignKeys()) {
            List<Column> parents = key.parentIndex().columns();
            if (KeyChanges.sameSet(KeyChanges.names(key.columns()), TablePlan.names(reference.columns()))
                    && key.parentIndex()
                            .table()
                            .name()
                            .equalsIgnoreCase(reference.referencedTable().name())
                    && KeyChanges.sameSet(KeyChanges.names(parents), TablePlan.names(reference.referenced()))) {
                return parents.get(key.columns().indexOf(table.column(column.name())))
                        .name();
            }
        }
        return null;
    }

    private void add(TablePlan plan, Table table, List<MappedColumn> uses, ColumnDefinition wanted) {
        uses.forEach(this::checkNeedsNoSql);
        String attribute = uses.get(0).usedBy();
        String difference = "The table " + plan.name() + " has no column " + wanted.name() + " for " + attribute + ".";
        Object discriminator = olderRowsClass(plan, table, uses);
        Object given = discriminator != null ? discriminator : wanted.defaultValue();
        Object initial = given != null ? given : initialValue(uses, wanted);
        // Whoever else writes to a script's table knows nothing of the new column.
        boolean own = Marks.madeByMapping(table);
        ColumnDefinition plain = own ? marked(wanted, plan, uses, wanted) : wanted.withNullable(true);
        if (!plain.nullable() && initial == null && survey.hasRows(table)) {
            steps.conflict(
                    plan.name(),
                    attribute + " must not be null, and the stored rows of " + plan.name()
                            + " have no value for it. Give it a default, as in @Column(columnDefinition = \"... default 'x'\"),"
                            + " or leave it nullable until every row has a value.");
            return;
        }
        ColumnDefinition added = discriminator == null
                ? plain
                : Marks.with(
                        plain, Marks.CONSTANTS, Marks.encodeConstants(Map.of(discriminator.toString(), discriminator)));
        steps.add(discriminator == null ? Steps.Kind.MISSING : Steps.Kind.REWRITE, plan.name(), difference, editor -> {
            editor.addColumn(plan.name(), added.withDefault(initial));
            if (own && !Objects.equals(initial, wanted.defaultValue())) {
                editor.alterColumn(plan.name(), added.name(), added);
            }
        });
    }

    /** Returns the value that a new discriminator has in the stored rows, or null for any other column. */
    private static @Nullable Object olderRowsClass(TablePlan plan, Table table, List<MappedColumn> uses) {
        List<EntityMapping> family = plan.discriminated(uses);
        for (EntityMapping member : family) {
            if (member.name().equals(table.properties().get(Marks.ENTITY))) {
                return member.discriminatorValue();
            }
        }
        return family.isEmpty() ? null : family.get(0).discriminatorValue();
    }

    @SuppressWarnings("ReferenceEquality") // Only as a shortcut before equals.
    private void follow(TablePlan plan, Table table, Column present, List<MappedColumn> uses, ColumnDefinition wanted) {
        ColumnDefinition current = present.definition();
        boolean own = Marks.madeByMapping(present);
        boolean follows = follows(present, wanted);
        ColumnType type = follows ? wanted.type() : current.type();
        if ((own || survey.inCharge()) && !values.carry(table, present, type, uses, Constants.of(plan, uses, type))) {
            return;
        }
        ColumnDefinition resized = current;
        if (follows) {
            resized = wanted.withName(current.name())
                    .withNullable(wanted.nullable()
                            && !(table.primary().unique()
                                    && table.primary().columns().contains(present)))
                    .withSequence(type.isInteger() ? current.sequence() : null)
                    .withProperties(current.properties());
        }
        ColumnDefinition changed = own ? marked(resized, plan, uses, wanted) : withConstants(current, plan, uses);
        MappedColumn use = uses.get(0);
        // Most columns are as they were, and a record's equals is slow in a JVM that has just started.
        if (changed != current && !changed.equals(current)) {
            steps.add(
                    resized.equals(current) ? Steps.Kind.UPKEEP : Steps.Kind.MATCH,
                    plan.name(),
                    "The column " + use + " is " + describe(current) + ", but " + use.usedBy() + " asks for "
                            + describe(changed) + ".",
                    "Or change the attribute back.",
                    editor -> {
                        editor.alterColumn(table.name(), current.name(), changed);
                        if (changed.type() == ColumnType.DECIMAL
                                && changed.scale() >= 0
                                && changed.scale() != current.scale()) {
                            rescale(editor, table, present, changed.scale());
                        }
                    });
        }
        String sequence = wanted.sequence();
        if (current.sequence() == null && sequence != null && type.isInteger()) {
            steps.add(Steps.Kind.SUPPORT, plan.name(), "", editor -> {
                Table now = Objects.requireNonNull(editor.catalog().table(table.name()));
                editor.alterColumn(
                        table.name(),
                        current.name(),
                        now.column(present.slot()).definition().withSequence(sequence));
            });
        }
    }

    /** Gives older decimals the scale of newer ones, so that equal amounts are equal objects. Keys compare by value. */
    private static void rescale(SchemaEditor editor, Table table, Column column, int scale) {
        boolean inKey = table.primary().columns().contains(column)
                || table.foreignKeys().stream().anyMatch(key -> key.columns().contains(column))
                || table.references().stream()
                        .anyMatch(key -> key.parentIndex().columns().contains(column));
        if (!inKey) {
            editor.setColumn(
                    table.name(),
                    column.name(),
                    row -> row.get(column.slot()) instanceof BigDecimal value
                            ? value.setScale(scale, RoundingMode.UNNECESSARY)
                            : null);
        }
    }

    private static String describe(ColumnDefinition column) {
        String scale = column.scale() < 0 ? "" : ", " + column.scale();
        return column.type()
                + (column.ignoreCase() ? "_IGNORECASE" : "")
                + (column.length() == 0 && scale.isEmpty() ? "" : "(" + column.length() + scale + ")")
                + (column.defaultValue() == null ? "" : " DEFAULT " + column.defaultValue())
                + (column.nullable() ? "" : " NOT NULL");
    }

    /** Tells whether the stored key serves. An empty table whose key does not is made anew. */
    private boolean checkKey(TablePlan plan, Table stored) {
        List<MappedColumn> wanted = plan.leader().key();
        List<String> key = KeyChanges.names(stored.primary().columns());
        boolean usable = wanted.stream().allMatch(column -> stored.column(column.name()) != null);
        if (usable && Marks.madeByMapping(stored)) {
            usable = plan.entityUses().isEmpty()
                    ? key.stream().allMatch(name -> survey.maps(plan.name(), name))
                    : !stored.primary().unique()
                            || plan.entityUses().stream()
                                    .anyMatch(use -> KeyChanges.sameSet(key, TablePlan.names(use.key())));
        }
        if (!usable) {
            values.replaceIfEmpty(
                    stored,
                    "The table " + stored.name() + " has the key " + key + ", but "
                            + wanted.get(0).usedBy() + " needs " + TablePlan.names(wanted) + ".",
                    "Change the mapping back, declare a renamed column in " + Settings.SCHEMA_RENAME
                            + ", or map a new attribute to another table and copy the data.");
        }
        return usable;
    }
}
