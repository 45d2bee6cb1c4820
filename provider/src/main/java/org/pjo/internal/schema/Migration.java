package org.pjo.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Catalog;

/** What stands between one catalog and a mapping: the steps that close the gap, and the conflicts that no step can. */
final class Migration {
    private final List<Consumer<SchemaEditor>> steps = new ArrayList<>();
    private final List<Consumer<SchemaEditor>> supports = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();
    private final Set<String> conflicts = new LinkedHashSet<>();

    Migration(Mapping mapping, Map<String, TablePlan> plans, Catalog catalog) {
        for (IdGenerator.FromSequence sequence : sequences(mapping)) {
            if (catalog.sequence(sequence.name()) == null) {
                missing(
                        "The sequence " + sequence.name() + " does not exist.",
                        editor -> editor.createSequence(sequence.name(), sequence.initialValue(), sequence.allocationSize()));
            }
        }
        ColumnChanges columns = new ColumnChanges(catalog, plans, this);
        Map<String, KeyChanges> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (TablePlan plan : plans.values()) {
            columns.plan(plan);
            keys.put(plan.name(), new KeyChanges(plan, catalog.table(plan.name()), this));
        }
        keys.values().forEach(KeyChanges::planIndexes);
        for (MappedTable table : mapping.tables()) {
            for (MappedTable.ReferenceSpec spec : table.references()) {
                for (List<MappedColumn> side : List.of(spec.reference().columns(), spec.reference().referenced())) {
                    KeyChanges owner = keys.get(side.get(0).table().name());
                    if (owner != null && side.get(0).table().physical()) {
                        owner.planLookup(side);
                    }
                }
            }
        }
        keys.values().forEach(table -> table.planForeignKeys(keys));
    }

    /** Returns the sequences that generators name, each once. */
    static Collection<IdGenerator.FromSequence> sequences(Mapping mapping) {
        Map<String, IdGenerator.FromSequence> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (EntityMapping entity : mapping.entities()) {
            for (IdMapping.Generated generated : entity.id().generated()) {
                if (generated.generator() instanceof IdGenerator.FromSequence sequence) {
                    byName.putIfAbsent(sequence.name(), sequence);
                }
            }
        }
        return byName.values();
    }

    /** Adds a step without which the mapping cannot work. */
    void missing(String description, Consumer<SchemaEditor> step) {
        missing.add(description);
        steps.add(step);
    }

    /** Adds a step that makes a constraint, an index or a limit match the mapping. */
    void improve(Consumer<SchemaEditor> step) {
        steps.add(step);
    }

    /** Adds an index that loading needs, and that is made even when the schema is otherwise left alone. */
    void support(Consumer<SchemaEditor> step) {
        supports.add(step);
        steps.add(step);
    }

    void conflict(String problemAndFix) {
        conflicts.add(problemAndFix);
    }

    List<Consumer<SchemaEditor>> steps(boolean all) {
        return all ? steps : supports;
    }

    /** Returns what keeps the mapping from working, after all steps or without them. */
    List<String> problems(boolean afterSteps) {
        List<String> problems = new ArrayList<>(afterSteps ? List.of() : missing);
        problems.addAll(conflicts);
        return problems;
    }
}
