package org.pjo.internal.schema;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Evolution;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.type.ArrayForm;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.type.StorageZone;
import org.pjo.internal.type.Widening;
import org.pjo.internal.unit.Settings;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.row.DBPersistable;

/** Sees to it that stored values keep their meaning: as they are, or rewritten, or else the change is refused. */
final class ValueChanges {
    private final Survey survey;
    private final Steps steps;

    ValueChanges(Survey survey, Steps steps) {
        this.survey = survey;
        this.steps = steps;
    }

    static String holds(List<MappedColumn> uses) {
        return uses.stream()
                .flatMap(use -> use.types().isEmpty() ? Stream.of(use.type()) : use.types().stream())
                .map(type ->
                        type.columnSideType().getName() + digest(type.form().shape()))
                .distinct()
                .sorted()
                .collect(Collectors.joining(","));
    }

    static @Nullable String zone(List<MappedColumn> uses) {
        ZoneId zone = uses.get(0).type().form().zone();
        return zone == null ? null : zone.getId();
    }

    private static String digest(String shape) {
        return shape.isEmpty() ? "" : "#" + Integer.toHexString(shape.hashCode());
    }

    static String mismatch(MappedColumn column, ColumnType stored, ColumnType wanted) {
        return "The column " + column + " holds " + stored + " values, but " + column.usedBy() + " needs " + wanted
                + ". Change the attribute's type back, give it a converter, or map it to a new column.";
    }

    /** Tells whether a column's values serve as they are once it has a type. If not, it adds a step or a conflict. */
    boolean carry(Table table, Column column, ColumnType type, List<MappedColumn> uses, @Nullable Constants constants) {
        if (constants != null
                && Marks.of(column, Marks.CONSTANTS) != null
                && (constants.element() == null) == (Marks.element(column) == null)) {
            return carry(table, column, type, uses.get(0).usedBy(), constants);
        }
        if (!akin(column.type(), type)) {
            convert(table, column, type, uses.get(0));
            return false;
        }
        return !Marks.madeByMapping(column)
                || (keepsZone(table, column, uses)
                        && (holds(uses).equals(Marks.of(column, Marks.HOLDS)) || readable(table, column, uses)));
    }

    /** Tells whether times are stored in the zone that the mapping asks for. If not, it adds a step that moves them. */
    private boolean keepsZone(Table table, Column column, List<MappedColumn> uses) {
        boolean holdsTimes = column.type() == ColumnType.TIMESTAMP || column.type() == ColumnType.TIME;
        if (!holdsTimes || Objects.equals(Marks.of(column, Marks.ZONE), zone(uses))) {
            return true;
        }
        ZoneId from = zoneOrDefault(Marks.of(column, Marks.ZONE));
        ZoneId to = zoneOrDefault(zone(uses));
        if (from.normalized().equals(to.normalized())) {
            return true;
        }
        rewrite(
                table,
                column,
                Marks.with(column.definition(), Marks.ZONE, zone(uses)),
                "The column " + uses.get(0) + " holds times of the zone " + from + ", but the unit now stores those of "
                        + to + ".",
                value -> StorageZone.move(value, from, to));
        return false;
    }

    private static ZoneId zoneOrDefault(@Nullable String id) {
        return id == null ? ZoneId.systemDefault() : ZoneId.of(id);
    }

    static boolean akin(ColumnType one, ColumnType other) {
        return one.widens(other) || other.widens(one);
    }

    /** Does the same for a column whose constants are on record. */
    boolean carry(Table table, Column column, ColumnType type, String attribute, Constants constants) {
        Map<String, String> recorded = Marks.constants(column);
        ColumnType oldElement = Marks.element(column);
        ColumnType element = constants.element();
        boolean retyped =
                (oldElement == null || element == null) ? !akin(column.type(), type) : !akin(oldElement, element);
        if (!retyped && recorded.entrySet().stream().allMatch(old -> constants.stands(old.getValue(), old.getKey()))) {
            return true;
        }
        Evolution evolution = survey.mapping().evolution();
        // A change that was asked for in so many words also renumbers the constants that it shifts.
        boolean asked = retyped
                || recorded.values().stream()
                        .anyMatch(name -> !constants.renamed(name, evolution).equals(name));
        Map<String, Object> replacements = new HashMap<>();
        String where = table.name() + "." + column.name();
        for (String value : distinct(table, column)) {
            String name = constants.renamed(recorded.getOrDefault(value, value), evolution);
            Object now = constants.values().get(name);
            if (now == null && (retyped || recorded.containsKey(value))) {
                steps.conflict(table.name(), gone(attribute, where, constants, name));
                return false;
            }
            if (now != null && (retyped || !constants.stands(name, value))) {
                if (!asked) {
                    steps.conflict(
                            table.name(),
                            attribute + " would be misread: " + where + " holds " + value + " for "
                                    + constants.qualified(name) + ", which is now " + now
                                    + ". Put the constants back in their order and add"
                                    + " new ones at the end, or mark the attribute @Enumerated(EnumType.STRING), which converts the rows.");
                    return false;
                }
                replacements.put(value, now);
            }
        }
        if (replacements.isEmpty() && !retyped) {
            return true;
        }
        ColumnDefinition target = Marks.with(
                column.definition().withType(type), Marks.CONSTANTS, Marks.encodeConstants(constants.values()));
        UnaryOperator<@Nullable Object> replace =
                value -> value == null ? null : replacements.getOrDefault(value.toString(), value);
        rewrite(
                table,
                column,
                element == null ? target : Marks.with(target, Marks.FORM, Marks.arrayOf(element)),
                "The column " + where + " of " + attribute + " holds the values of earlier constants.",
                value -> element == null
                        ? replacements.getOrDefault(value.toString(), value)
                        : ArrayForm.pack(
                                parts(column, value).stream().map(replace).toList()));
        return false;
    }

    private static String gone(String attribute, String where, Constants constants, String name) {
        String held = constants.enumName() == null
                ? "rows with the discriminator value '" + name + "', which no class of " + attribute
                        + " has. Put the class back"
                : constants.qualified(name) + ", which " + attribute + " can no longer read. Put the constant back";
        return where + " holds " + held + ", or say which of "
                + constants.values().keySet() + " it has become: set " + Settings.SCHEMA_RENAME + " to '"
                + constants.qualified(name) + "=<new name>'.";
    }

    private Set<String> distinct(Table table, Column column) {
        Set<String> values = new TreeSet<>();
        survey.find(table, column, value -> {
            parts(column, value).stream()
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .forEach(values::add);
            return false;
        });
        return values;
    }

    /** Returns the elements of an array, and any other value on its own. */
    private static List<@Nullable Object> parts(Column column, Object value) {
        ColumnType element = Marks.element(column);
        return element == null ? Collections.singletonList(value) : ArrayForm.unpack((byte[]) value, element);
    }

    private void convert(Table table, Column column, ColumnType type, MappedColumn use) {
        if (Marks.of(column, Marks.ZONE) != null) {
            // Values are converted from the default zone's times, so they go back to those first.
            ZoneId from = zoneOrDefault(Marks.of(column, Marks.ZONE));
            rewrite(
                    table,
                    column,
                    Marks.with(column.definition(), Marks.ZONE, null),
                    mismatch(use, column.type(), type),
                    value -> StorageZone.move(value, from, ZoneId.systemDefault()));
            return;
        }
        // A legacy date was stored in the default time zone, so its instant is known. A LocalDateTime has none.
        boolean instants =
                Objects.requireNonNullElse(Marks.of(column, Marks.HOLDS), "").matches("java\\.(util|sql)\\.\\w+");
        Object lost =
                survey.find(table, column, value -> Widening.exactly(value, column.type(), type, instants) == null);
        if (lost != null) {
            steps.conflict(table.name(), mismatch(use, column.type(), type) + " One such value is " + show(lost) + ".");
            return;
        }
        ColumnDefinition target = Marks.with(column.definition().withType(type), Marks.CONSTANTS, null);
        rewrite(
                table,
                column,
                target,
                "The column " + use + " holds " + column.type() + " values, but " + use.usedBy() + " asks for " + type
                        + ".",
                value -> Objects.requireNonNull(Widening.exactly(value, column.type(), type, instants)));
    }

    private boolean readable(Table table, Column column, List<MappedColumn> uses) {
        for (MappedColumn use : uses) {
            for (BasicType type : use.types()) {
                Object value = type.fits(column.type())
                        ? survey.find(table, column, each -> type.whyUnreadable(each, column.type()) != null)
                        : null;
                if (value != null) {
                    steps.conflict(
                            table.name(),
                            "The column " + use + " holds " + show(value) + ", which " + use.usedBy()
                                    + " cannot read as " + type + ": " + type.whyUnreadable(value, column.type())
                                    + ". Change that row first, or change the attribute back.");
                    return false;
                }
            }
        }
        return true;
    }

    private static String show(Object value) {
        String text = value instanceof byte[] bytes ? bytes.length + " bytes" : "'" + value + "'";
        return text.length() > 60 ? text.substring(0, 56) + "...'" : text;
    }

    private void rewrite(
            Table table, Column column, ColumnDefinition target, String difference, UnaryOperator<Object> change) {
        if (Arrays.asList(table.primary().keyColumns()).contains(column)) {
            replaceIfEmpty(
                    table,
                    difference,
                    "It is part of the table's key, which cannot be rewritten. Change the attribute"
                            + " back, or map a new one to another table and copy the data.");
            return;
        }
        Function<DBPersistable, @Nullable Object> value = row -> {
            Object old = row.get(column.slot());
            return old == null ? null : change.apply(old);
        };
        // The next pass sets the limits, so that it is they that refuse a value.
        ColumnDefinition loose = Marks.with(target, Marks.DECLARED, "")
                .withLength(0)
                .withScale(-1)
                .withDefault(null);
        steps.add(Steps.Kind.REWRITE, table.name(), difference, editor -> {
            if (akin(column.type(), target.type())) {
                ColumnDefinition wide = Marks.madeByMapping(column) ? loose : target;
                editor.alterColumn(
                        table.name(),
                        column.name(),
                        wide.withType(
                                MappedColumn.widest(column.definition(), wide).type()));
                editor.setColumn(table.name(), column.name(), value);
            } else {
                replace(
                        editor,
                        table.name(),
                        column,
                        loose.withNullable(true).withSequence(null).withIgnoreCase(false),
                        value);
            }
        });
    }

    private static void replace(
            SchemaEditor editor,
            String table,
            Column column,
            ColumnDefinition target,
            Function<DBPersistable, @Nullable Object> value) {
        List<IndexDefinition> indexes = Objects.requireNonNull(editor.catalog().table(table)).indexes().stream()
                .filter(index -> KeyChanges.names(index.columns()).contains(column.name()))
                .map(index -> new IndexDefinition(index.name(), KeyChanges.names(index.columns()), index.unique()))
                .toList();
        String spare = "$new " + column.name();
        editor.addColumn(table, target.withName(spare));
        editor.setColumn(table, spare, value);
        editor.dropColumn(table, column.name());
        editor.alterColumn(table, spare, target);
        indexes.forEach(index -> editor.createIndex(table, index));
    }

    /** Drops a table that holds nothing, so that the next pass makes it anew. Any other is a conflict. */
    void replaceIfEmpty(Table table, String difference, String advice) {
        if (!survey.madeByThisUnit(table) || survey.hasRows(table)) {
            steps.conflict(table.name(), difference + " " + advice);
            return;
        }
        steps.add(Steps.Kind.REWRITE, table.name(), difference, editor -> editor.dropTable(table.name()));
    }
}
