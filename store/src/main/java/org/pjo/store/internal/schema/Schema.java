package org.pjo.store.internal.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ComputedDefaults;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;

/** One version of the stored catalog, and the {@link Catalog} that it gives. */
public final class Schema {
    /** Starts the name of a sequence that numbers the rows of a table with no primary key. */
    static final String ROW_IDS = "$rowid:";

    private final Map<Integer, TableEntry> tables;
    private final List<Sequence> sequences;
    private final int nextTableId;
    private final Catalog catalog;

    Schema(
            Collection<TableEntry> tables,
            Collection<Sequence> sequences,
            int nextTableId,
            Map<String, String> properties,
            ComputedDefaults defaults) {
        this.tables = new TreeMap<>();
        tables.forEach(table -> this.tables.put(table.id(), table));
        this.sequences = List.copyOf(sequences);
        this.nextTableId = nextTableId;
        this.catalog = new Catalog(
                assemble(defaults),
                sequences.stream()
                        .filter(sequence -> !sequence.name().startsWith(ROW_IDS))
                        .toList(),
                properties);
    }

    public Catalog catalog() {
        return catalog;
    }

    Map<Integer, TableEntry> tables() {
        return tables;
    }

    /** Returns all sequences, the hidden ones too. */
    public List<Sequence> sequences() {
        return sequences;
    }

    int nextTableId() {
        return nextTableId;
    }

    private List<Table> assemble(ComputedDefaults defaults) {
        Map<Integer, List<Index>> indexes = new HashMap<>();
        tables.values().forEach(table -> indexes.put(table.id(), indexesOf(table)));
        Map<Integer, List<ForeignKey>> outgoing = new HashMap<>();
        Map<Integer, List<ForeignKey>> incoming = new HashMap<>();
        for (TableEntry table : tables.values()) {
            for (TableEntry.KeyEntry entry : table.foreignKeys()) {
                TableEntry parent = requireNonNull(tables.get(entry.parentId()));
                ForeignKey key = new ForeignKey(
                        entry.name(),
                        columnsOf(table, entry.slots()),
                        pick(indexes, table, index -> index.startsWith(entry.slots())),
                        pick(
                                indexes,
                                parent,
                                index -> index.unique() && index.slots().equals(entry.parentSlots())),
                        entry.onDelete(),
                        entry.onUpdate());
                outgoing.computeIfAbsent(table.id(), id -> new ArrayList<>()).add(key);
                incoming.computeIfAbsent(parent.id(), id -> new ArrayList<>()).add(key);
            }
        }
        return tables.values().stream()
                .map(table -> new Table(
                        table.name(),
                        table.slots(),
                        requireNonNull(indexes.get(table.id())),
                        outgoing.getOrDefault(table.id(), List.of()),
                        incoming.getOrDefault(table.id(), List.of()),
                        table.properties(),
                        defaults))
                .toList();
    }

    private static List<Index> indexesOf(TableEntry table) {
        List<Index> indexes = new ArrayList<>();
        for (TableEntry.IndexEntry entry : table.indexes()) {
            indexes.add(new Index(
                    entry.name(),
                    table.id(),
                    columnsOf(table, entry.slots()),
                    entry.unique(),
                    indexes.isEmpty(),
                    entry.implied(),
                    entry.tree()));
        }
        return indexes;
    }

    private static Index pick(
            Map<Integer, List<Index>> indexes, TableEntry table, Predicate<TableEntry.IndexEntry> wanted) {
        TableEntry.IndexEntry found =
                table.indexes().stream().filter(wanted).findFirst().orElseThrow();
        return requireNonNull(indexes.get(table.id())).get(table.indexes().indexOf(found));
    }

    private static List<Column> columnsOf(TableEntry table, List<Integer> slots) {
        return slots.stream().map(table.slots()::get).toList();
    }
}
