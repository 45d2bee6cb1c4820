package org.pjo.internal.schema;

import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.error.StoreException;

/** The tables and sequences of one mapping in one store. Each operation is one atomic change to the catalog. */
public final class Schema {
    private final Mapping mapping;
    private final Store store;
    private final Map<String, TablePlan> plans;

    /** Pairs a mapping with a store, changing neither. */
    public Schema(Mapping mapping, Store store) {
        this.mapping = mapping;
        this.store = store;
        this.plans = TablePlan.of(mapping);
    }

    /** Creates whatever is missing and binds the mapping. It changes nothing if stored data would be misread. */
    public void update() {
        migrate(true);
    }

    /** Binds the mapping to tables that must all exist. It adds only the indexes that loading needs. */
    public void bind() {
        migrate(false);
    }

    private void migrate(boolean all) {
        if (!steps(store.catalog(), all).isEmpty()) {
            // Another factory may get there first, so the steps are worked out again inside the change.
            alter("update", editor -> steps(editor.catalog(), all).forEach(step -> step.accept(editor)));
        }
        Catalog catalog = store.catalog();
        for (MappedTable table : mapping.tables()) {
            table.bind(catalog.table(table.name()));
        }
    }

    private List<Consumer<SchemaEditor>> steps(Catalog catalog, boolean all) {
        Migration migration = new Migration(mapping, plans, catalog);
        List<String> problems = migration.problems(all);
        if (!problems.isEmpty()) {
            throw new PersistenceException(
                    "The mapping does not fit the heap at " + store.location() + ". " + String.join("\n", problems));
        }
        return migration.steps(all);
    }

    /** Returns a sentence for each table, column or sequence that is missing or does not fit. */
    public List<String> differences() {
        return new Migration(mapping, plans, store.catalog()).problems(false);
    }

    /** Drops the mapping's tables and sequences. Using them fails until the next {@link #update}. */
    public void drop() {
        Set<String> sequences = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Migration.sequences(mapping).forEach(sequence -> sequences.add(sequence.name()));
        for (MappedTable table : mapping.tables()) {
            table.columns().stream()
                    .map(column -> column.definition().sequence())
                    .filter(Objects::nonNull)
                    .forEach(sequences::add);
        }
        Catalog catalog = store.catalog();
        if (catalog.tables().isEmpty() && catalog.sequences().isEmpty()) {
            return;
        }
        alter("drop", editor -> {
            existing(editor.catalog()).forEach(editor::dropTable);
            editor.catalog().tables().stream()
                    .flatMap(table -> table.columns().stream())
                    .map(column -> column.definition().sequence())
                    .filter(Objects::nonNull)
                    .forEach(sequences::remove);
            for (String sequence : sequences) {
                if (editor.catalog().sequence(sequence) != null) {
                    editor.dropSequence(sequence);
                }
            }
        });
    }

    /** Deletes all rows of the mapping's tables. Id generators go on counting. */
    public void truncate() {
        Set<String> counters = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (EntityMapping entity : mapping.entities()) {
            for (IdMapping.Generated generated : entity.id().generated()) {
                if (generated.generator() instanceof IdGenerator.FromTable counter) {
                    counters.add(counter.keyColumn().table().name());
                }
            }
        }
        alter("truncate", editor -> editor.truncate(existing(editor.catalog()).stream()
                .filter(name -> !counters.contains(name))
                .toList()));
    }

    private List<String> existing(Catalog catalog) {
        return plans.keySet().stream().filter(name -> catalog.table(name) != null).toList();
    }

    private void alter(String verb, Consumer<SchemaEditor> edit) {
        try {
            store.alter(edit);
        } catch (StoreException e) {
            throw new PersistenceException(
                    "Cannot " + verb + " the schema of the heap at " + store.location() + ". " + e.getMessage(), e);
        }
    }
}
