package org.pjo.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.text.Suggestions;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;

/**
 * Works out the indexes and foreign keys that one table lacks, or should lose. A table that a script made keeps exactly
 * the constraints that the script gave it.
 */
final class KeyChanges {
    private final Survey survey;
    private final TablePlan plan;
    private final @Nullable Table stored;
    private final Steps steps;
    private final boolean scripted;

    /** The stored indexes that stay, and the planned ones. */
    private final List<IndexDefinition> indexes = new ArrayList<>();

    /** The stored foreign keys that stay. */
    private final List<ForeignKey> foreignKeys = new ArrayList<>();

    /** The names of the indexes and foreign keys that a mapping declared. */
    private final Set<String> declared = new TreeSet<>();

    private final Set<String> takenNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    KeyChanges(Survey survey, TablePlan plan, Steps steps) {
        this.survey = survey;
        this.plan = plan;
        this.steps = steps;
        this.stored = survey.catalog().table(plan.name());
        this.scripted = stored != null && !Marks.madeByMapping(stored);
        if (stored == null) {
            MappedTable leader = plan.leader();
            indexes.add(new IndexDefinition(
                    "", TablePlan.names(leader.key()), !leader.primaryKey().isEmpty()));
            return;
        }
        for (Index index : stored.indexes()) {
            indexes.add(new IndexDefinition(index.name(), names(index.columns()), index.unique()));
            takenNames.add(index.name());
        }
        foreignKeys.addAll(stored.foreignKeys());
        foreignKeys.forEach(key -> takenNames.add(key.name()));
        stored.properties()
                .getOrDefault(Marks.KEYS, "")
                .lines()
                .filter(takenNames::contains)
                .forEach(declared::add);
    }

    static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    static boolean sameSet(List<String> first, List<String> second) {
        return first.size() == second.size()
                && first.stream().allMatch(name -> second.stream().anyMatch(name::equalsIgnoreCase));
    }

    /** Plans to drop the foreign keys that were declared for columns that are now mapped another way. */
    void dropForeignKeys() {
        if (stored == null || !survey.madeByThisUnit(stored)) {
            return;
        }
        for (ForeignKey key : stored.foreignKeys()) {
            List<String> columns = names(key.columns());
            boolean wanted = references().stream()
                    .anyMatch(specs -> sameSet(
                                    columns,
                                    TablePlan.names(specs.get(0).reference().columns()))
                            && agreed(specs) == key.onDelete()
                            && specs.get(0)
                                    .reference()
                                    .referencedTable()
                                    .name()
                                    .equalsIgnoreCase(key.parentIndex().table().name())
                            && sameSet(
                                    names(key.parentIndex().columns()),
                                    TablePlan.names(specs.get(0).reference().referenced())));
            if (!wanted
                    && columns.stream().anyMatch(column -> survey.maps(plan.name(), column))
                    && declared.remove(key.name())) {
                foreignKeys.remove(key);
                takenNames.remove(key.name());
                steps.add(
                        Steps.Kind.MATCH,
                        plan.name(),
                        noLonger("foreign key", columns),
                        editor -> editor.dropForeignKey(plan.name(), key.name()));
            }
        }
    }

    /** Plans to drop the indexes that were declared, and no longer are. */
    void dropIndexes() {
        if (stored == null || !survey.madeByThisUnit(stored)) {
            return;
        }
        for (IndexDefinition index : List.copyOf(indexes)) {
            boolean wanted = plan.uses().stream()
                    .flatMap(use -> use.indexes().stream())
                    .anyMatch(spec -> spec.unique() == index.unique() && sameSet(spec.columns(), index.columns()));
            boolean referred = stored.references().stream()
                    .anyMatch(key -> key.parentIndex().name().equals(index.name()));
            if (!wanted && !referred && declared.remove(index.name())) {
                indexes.remove(index);
                takenNames.remove(index.name());
                String difference = noLonger(index.unique() ? "unique constraint" : "index", index.columns());
                steps.add(
                        Steps.Kind.MATCH,
                        plan.name(),
                        difference,
                        editor -> editor.dropIndex(plan.name(), index.name()));
            }
        }
    }

    private String noLonger(String what, List<String> columns) {
        return "The table " + plan.name() + " has a " + what + " on " + columns
                + " that the mapping no longer declares.";
    }

    /** Plans the declared indexes, and one for each other entity's key. */
    void planIndexes() {
        List<MappedTable.IndexSpec> specs = plan.uses().stream()
                .flatMap(use -> use.indexes().stream().filter(spec -> known(use, spec)))
                .sorted(Comparator.comparing(spec -> !spec.unique()))
                .toList();
        for (MappedTable.IndexSpec spec : specs) {
            if (spec.unique() ? isUnique(spec.columns()) : startsWith(spec.columns())) {
                continue;
            }
            String difference = lacks(spec.unique() ? "unique constraint" : "index", spec.columns());
            if (spec.unique() && scripted) {
                steps.warn(difference + " A script made that table, so add it there.");
                continue;
            }
            IndexDefinition index = index(spec.name(), spec.columns(), spec.unique());
            declared.add(index.name());
            steps.add(
                    scripted || stored == null ? Steps.Kind.UPKEEP : Steps.Kind.MATCH,
                    plan.name(),
                    difference,
                    "Change those rows under the earlier classes, or take the constraint out of the mapping.",
                    editor -> editor.createIndex(plan.name(), index));
        }
        for (MappedTable use : plan.entityUses()) {
            List<String> key = TablePlan.names(use.key());
            if (!startsWith(key) || !(scripted || isUnique(key))) {
                support(index("", key, !scripted || isUnique(key)));
            }
        }
    }

    private String lacks(String what, List<String> columns) {
        String attributes = columns.stream()
                .flatMap(column -> plan.uses(column).stream().limit(1))
                .map(MappedColumn::usedBy)
                .distinct()
                .collect(Collectors.joining(" and "));
        return "The table " + plan.name() + " has no " + what + " on " + columns
                + (attributes.isEmpty() ? "" : " for " + attributes) + ".";
    }

    /** Plans an index for finding rows by these columns. */
    void planLookup(List<MappedColumn> columns) {
        List<String> names = TablePlan.names(columns);
        if (!startsWith(names)) {
            support(index("", names, false));
        }
    }

    private void support(IndexDefinition index) {
        steps.add(Steps.Kind.SUPPORT, plan.name(), "", editor -> editor.createIndex(plan.name(), index));
    }

    private boolean known(MappedTable use, MappedTable.IndexSpec spec) {
        List<String> present = new ArrayList<>(stored == null ? List.of() : names(stored.columns()));
        plan.uses().forEach(each -> present.addAll(TablePlan.names(each.columns())));
        for (String name : spec.columns()) {
            if (present.stream().noneMatch(name::equalsIgnoreCase)) {
                steps.conflict(
                        plan.name(),
                        "An index or unique constraint on the table " + plan.name() + " of "
                                + use.key().get(0).usedBy() + " names the column '" + name
                                + "', which it does not have."
                                + Suggestions.didYouMean(name, present));
                return false;
            }
        }
        return true;
    }

    private boolean isUnique(List<String> columns) {
        return indexes.stream().anyMatch(index -> index.unique() && sameSet(index.columns(), columns));
    }

    private boolean startsWith(List<String> columns) {
        for (IndexDefinition index : indexes) {
            boolean matches = index.columns().size() >= columns.size();
            for (int i = 0; matches && i < columns.size(); i++) {
                matches = index.columns().get(i).equalsIgnoreCase(columns.get(i));
            }
            if (matches) {
                return true;
            }
        }
        return false;
    }

    private IndexDefinition index(String name, List<String> columns, boolean unique) {
        IndexDefinition index = new IndexDefinition(freeName(name, unique ? "UK_" : "IX_", columns), columns, unique);
        indexes.add(index);
        return index;
    }

    private String freeName(String wanted, String prefix, List<String> columns) {
        String base = wanted.isEmpty() ? prefix + plan.name() + "_" + String.join("_", columns) : wanted;
        String name = base;
        for (int i = 2; !takenNames.add(name); i++) {
            name = base + "_" + i;
        }
        return name;
    }

    /** Returns the references from this table, grouped by their columns. */
    private Collection<List<MappedTable.ReferenceSpec>> references() {
        Map<String, List<MappedTable.ReferenceSpec>> byColumns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (MappedTable use : plan.uses()) {
            for (MappedTable.ReferenceSpec spec : use.references()) {
                String columns =
                        String.join(",", TablePlan.names(spec.reference().columns()));
                byColumns.computeIfAbsent(columns, key -> new ArrayList<>()).add(spec);
            }
        }
        return byColumns.values();
    }

    void planForeignKeys(Map<String, KeyChanges> all) {
        for (List<MappedTable.ReferenceSpec> specs : references()) {
            Reference reference = specs.get(0).reference();
            List<String> columns = TablePlan.names(reference.columns());
            List<String> parentColumns = TablePlan.names(reference.referenced());
            KeyChanges parent = all.get(reference.referencedTable().name());
            ForeignKeyDefinition.OnDelete onDelete = agreed(specs);
            if (scripted
                    || onDelete == null
                    || parent == null
                    || !parent.isUnique(parentColumns)
                    || foreignKeys.stream().anyMatch(key -> sameSet(names(key.columns()), columns))) {
                continue;
            }
            ForeignKeyDefinition key = new ForeignKeyDefinition(
                    freeName(specs.get(0).name(), "FK_", columns),
                    columns,
                    parent.plan.name(),
                    parentColumns,
                    onDelete);
            declared.add(key.name());
            steps.add(
                    stored == null ? Steps.Kind.UPKEEP : Steps.Kind.MATCH,
                    plan.name(),
                    lacks("foreign key to " + parent.plan.name(), columns),
                    "Change those rows under the earlier classes, or map the relationship to a new column.",
                    editor -> editor.addForeignKey(plan.name(), key));
        }
    }

    /** Returns null if any use of the columns wants no constraint, or if two refer to different tables. */
    private static ForeignKeyDefinition.@Nullable OnDelete agreed(List<MappedTable.ReferenceSpec> specs) {
        String parent = specs.get(0).reference().referencedTable().name();
        ForeignKeyDefinition.OnDelete agreed = ForeignKeyDefinition.OnDelete.RESTRICT;
        for (MappedTable.ReferenceSpec spec : specs) {
            if (spec.onDelete() == null
                    || !spec.reference().referencedTable().name().equalsIgnoreCase(parent)) {
                return null;
            }
            agreed = agreed == ForeignKeyDefinition.OnDelete.RESTRICT ? spec.onDelete() : agreed;
        }
        return agreed;
    }

    /** Plans to record what the table is for, and which of its keys are the mapping's. */
    void planMarks() {
        if (stored != null && !survey.madeByThisUnit(stored)) {
            return;
        }
        Map<String, String> marks = new HashMap<>(stored == null ? Map.of() : stored.properties());
        marks.put(Marks.UNIT, survey.mapping().evolution().unit());
        marks.put(Marks.ROLE, plan.role().name());
        marks.put(Marks.KEYS, String.join("\n", declared));
        plan.entities().stream().findFirst().ifPresent(entity -> marks.put(Marks.ENTITY, entity.name()));
        if (stored == null || !marks.equals(stored.properties())) {
            steps.add(Steps.Kind.UPKEEP, plan.name(), "", editor -> editor.setTableProperties(plan.name(), marks));
        }
    }
}
