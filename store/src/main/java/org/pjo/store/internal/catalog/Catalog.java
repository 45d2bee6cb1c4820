package org.pjo.store.internal.catalog;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.error.SchemaException;

/** One version of a store's tables and sequences. Each change makes a new one, so identity tells whether it changed. */
public final class Catalog {
    private final Map<String, Table> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Sequence> sequences = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final @Nullable Table[] byId;
    private final Map<String, String> properties;

    public Catalog(Collection<Table> tables, Collection<Sequence> sequences, Map<String, String> properties) {
        this.properties = Map.copyOf(properties);
        byId = new Table[tables.stream().mapToInt(Table::id).max().orElse(0) + 1];
        for (Table table : tables) {
            this.tables.put(table.name(), table);
            byId[table.id()] = table;
        }
        for (Sequence sequence : sequences) {
            this.sequences.put(sequence.name(), sequence);
        }
    }

    public Collection<Table> tables() {
        return Collections.unmodifiableCollection(tables.values());
    }

    public @Nullable Table table(String name) {
        return tables.get(name);
    }

    /** Returns the table with an id, which must not have been dropped. */
    public Table table(int id) {
        Table table = id < byId.length ? byId[id] : null;
        if (table == null) {
            throw new SchemaException(
                    "A table was dropped while it was in use. Create the schema again, or open a new factory.");
        }
        return table;
    }

    public Collection<Sequence> sequences() {
        return Collections.unmodifiableCollection(sequences.values());
    }

    public @Nullable Sequence sequence(String name) {
        return sequences.get(name);
    }

    /** Returns what layers above the store want to remember, such as SQL's views. */
    public Map<String, String> properties() {
        return properties;
    }
}
