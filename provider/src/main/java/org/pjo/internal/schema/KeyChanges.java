package org.pjo.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.text.Suggestions;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;

/** Works out the indexes and foreign keys that one table lacks. */
final class KeyChanges {
    private final TablePlan plan;
    private final @Nullable Table stored;
    private final Migration migration;
    /** The stored indexes and the planned ones. */
    private final List<IndexDefinition> indexes = new ArrayList<>();

    private final Set<String> takenNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    KeyChanges(TablePlan plan, @Nullable Table stored, Migration migration) {
        this.plan = plan;
        this.stored = stored;
        this.migration = migration;
        if (stored == null) {
            MappedTable leader = plan.leader();
            indexes.add(new IndexDefinition("", TablePlan.names(leader.key()), !leader.primaryKey().isEmpty()));
            return;
        }
        for (Index index : stored.indexes()) {
            indexes.add(new IndexDefinition(index.name(), names(index.columns()), index.unique()));
            takenNames.add(index.name());
        }
        stored.foreignKeys().forEach(key -> takenNames.add(key.name()));
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    static boolean sameSet(List<String> first, List<String> second) {
        return first.size() == second.size()
                && first.stream().allMatch(name -> second.stream().anyMatch(name::equalsIgnoreCase));
    }

    /** Plans the declared indexes, and one for each other entity's key. */
    void planIndexes() {
        for (MappedTable use : plan.uses()) {
            for (MappedTable.IndexSpec spec : use.indexes()) {
                if (spec.unique() && known(use, spec) && !isUnique(spec.columns())) {
                    migration.improve(create(spec.name(), spec.columns(), true));
                }
            }
        }
        for (MappedTable use : plan.uses()) {
            for (MappedTable.IndexSpec spec : use.indexes()) {
                if (!spec.unique() && known(use, spec) && !startsWith(spec.columns())) {
                    migration.improve(create(spec.name(), spec.columns(), false));
                }
            }
        }
        for (MappedTable use : plan.entityUses()) {
            List<String> key = TablePlan.names(use.key());
            if (!isUnique(key) || !startsWith(key)) {
                migration.support(create("", key, true));
            }
        }
    }

    /** Plans an index for finding rows by these columns. */
    void planLookup(List<MappedColumn> columns) {
        List<String> names = TablePlan.names(columns);
        if (!startsWith(names)) {
            migration.support(create("", names, false));
        }
    }

    private boolean known(MappedTable use, MappedTable.IndexSpec spec) {
        List<String> present = new ArrayList<>(stored == null ? List.of() : names(stored.columns()));
        plan.uses().forEach(each -> present.addAll(TablePlan.names(each.columns())));
        for (String name : spec.columns()) {
            if (present.stream().noneMatch(name::equalsIgnoreCase)) {
                migration.conflict("An index or unique constraint on the table " + plan.name() + " of "
                        + use.key().get(0).usedBy() + " names the column '" + name + "', which it does not have."
                        + Suggestions.didYouMean(name, present));
                return false;
            }
        }
        return true;
    }

    boolean isUnique(List<String> columns) {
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

    private Consumer<SchemaEditor> create(String declared, List<String> columns, boolean unique) {
        IndexDefinition index = new IndexDefinition(freeName(declared, unique ? "UK_" : "IX_", columns), columns, unique);
        indexes.add(index);
        return editor -> editor.createIndex(plan.name(), index);
    }

    private String freeName(String declared, String prefix, List<String> columns) {
        String base = declared.isEmpty() ? prefix + plan.name() + "_" + String.join("_", columns) : declared;
        String name = base;
        for (int i = 2; !takenNames.add(name); i++) {
            name = base + "_" + i;
        }
        return name;
    }

    /** Plans the foreign keys. The columns that a script made keep exactly the constraints that it gave them. */
    void planForeignKeys(Map<String, KeyChanges> all) {
        Map<String, List<MappedTable.ReferenceSpec>> byColumns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (MappedTable use : plan.uses()) {
            for (MappedTable.ReferenceSpec spec : use.references()) {
                String columns = String.join(",", TablePlan.names(spec.reference().columns()));
                byColumns.computeIfAbsent(columns, key -> new ArrayList<>()).add(spec);
            }
        }
        for (List<MappedTable.ReferenceSpec> specs : byColumns.values()) {
            Reference reference = specs.get(0).reference();
            List<String> columns = TablePlan.names(reference.columns());
            List<String> parentColumns = TablePlan.names(reference.referenced());
            KeyChanges parent = all.get(reference.referencedTable().name());
            ForeignKeyDefinition.OnDelete onDelete = agreed(specs);
            if (onDelete != null && parent != null && parent.isUnique(parentColumns) && lacks(columns)) {
                ForeignKeyDefinition key = new ForeignKeyDefinition(
                        freeName(specs.get(0).name(), "FK_", columns), columns, parent.plan.name(), parentColumns, onDelete);
                migration.improve(editor -> editor.addForeignKey(plan.name(), key));
            }
        }
    }

    /** Returns null if any use of the columns wants no constraint, or if two refer to different tables. */
    private static ForeignKeyDefinition.@Nullable OnDelete agreed(List<MappedTable.ReferenceSpec> specs) {
        String parent = specs.get(0).reference().referencedTable().name();
        ForeignKeyDefinition.OnDelete agreed = ForeignKeyDefinition.OnDelete.RESTRICT;
        for (MappedTable.ReferenceSpec spec : specs) {
            if (spec.onDelete() == null || !spec.reference().referencedTable().name().equalsIgnoreCase(parent)) {
                return null;
            }
            agreed = agreed == ForeignKeyDefinition.OnDelete.RESTRICT ? spec.onDelete() : agreed;
        }
        return agreed;
    }

    private boolean lacks(List<String> columns) {
        Table table = stored;
        if (table == null) {
            return true;
        }
        for (ForeignKey key : table.foreignKeys()) {
            if (sameSet(names(key.columns()), columns)) {
                return false;
            }
        }
        return ColumnChanges.madeByMapping(table) || columns.stream().anyMatch(name -> table.column(name) == null);
    }
}
