package org.pjo.store.internal.schema;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.space.Layout;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.ComputedDefaults;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeReader;

/** Makes a schema of the catalog's entries, which it is given in key order. */
public final class CatalogReader implements BiConsumer<byte[], byte[]> {
    /** For tools, which write no row. */
    private static final ComputedDefaults NO_DEFAULTS = (table, column) -> {
        throw new IllegalStateException("A tool asked for a default");
    };

    private final String location;
    private final LongUnaryOperator counters;
    private final AtomicBoolean sequencesMoved;
    private final Map<String, Sequence> sequences = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<TableEntry> tables = new ArrayList<>();
    private Map<String, String> properties = Map.of();
    private int nextTableId = 1;

    /** Starts a reader that gets each sequence's value from the address of its cell. */
    public CatalogReader(String location, LongUnaryOperator counters, AtomicBoolean sequencesMoved) {
        this.location = location;
        this.counters = counters;
        this.sequencesMoved = sequencesMoved;
    }

    /** Reads the schema of one state of a heap, for looking at. */
    public static Schema read(PageSource source, Tree catalog) {
        return read(source, catalog, NO_DEFAULTS, new AtomicBoolean());
    }

    static Schema read(PageSource source, Tree catalog, ComputedDefaults defaults, AtomicBoolean sequencesMoved) {
        CatalogReader reader =
                new CatalogReader(source.location(), cell -> source.getLong(cell + Layout.FIELDS), sequencesMoved);
        for (Entries entries = new TreeReader(source).scan(catalog, null, null, false); entries.next(); ) {
            reader.accept(entries.key(), entries.value());
        }
        return new Schema(reader.tables, reader.sequences.values(), reader.nextTableId, reader.properties, defaults);
    }

    @Override
    public void accept(byte[] key, byte[] value) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(value))) {
            switch (key[0]) {
                case CatalogTree.NEXT_TABLE_ID -> nextTableId = in.readInt();
                case CatalogTree.PROPERTIES -> properties = TableCodec.readProperties(in);
                case CatalogTree.TABLE -> tables.add(TableCodec.read(in, sequences));
                case CatalogTree.SEQUENCE -> {
                    String name = TableCodec.readText(in);
                    long increment = in.readLong();
                    long cell = in.readLong();
                    sequences.put(
                            name, new Sequence(name, counters.applyAsLong(cell), increment, cell, sequencesMoved));
                }
                default ->
                    throw new HeapException(
                            "Cannot open the heap at " + location
                                    + ": its catalog has an entry that this release does not know. Use a later release of PJO.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the catalog of the entries so far, without the foreign keys whose parents were not among them. */
    public Catalog remains() {
        Set<Integer> ids = tables.stream().map(TableEntry::id).collect(Collectors.toSet());
        List<TableEntry> kept = tables.stream()
                .map(table -> table.withForeignKeys(table.foreignKeys().stream()
                        .filter(key -> ids.contains(key.parentId()))
                        .toList()))
                .toList();
        return new Schema(kept, sequences.values(), nextTableId, properties, NO_DEFAULTS).catalog();
    }
}
