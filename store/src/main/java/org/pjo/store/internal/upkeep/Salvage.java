package org.pjo.store.internal.upkeep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Copies;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.record.RecordSalvage;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.Roots;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.heap.internal.storage.Staging;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.schema.CatalogReader;
import org.pjo.store.internal.schema.CatalogTree;
import org.pjo.store.internal.tree.Remains;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeReader;

/** Reads what a damaged heap still holds. It works on a copy of the files, so they stay as they are. */
public final class Salvage {
    private final Snapshot state;
    private final Remains remains;
    private final Consumer<String> losses;
    private final Set<Long> lostCounters = new HashSet<>();

    private Salvage(Snapshot state, int segmentCount, Consumer<String> losses) {
        this.state = state;
        this.losses = losses;
        this.remains = new Remains(state, segmentCount, damage -> losses.accept("Unreadable: " + damage + "."));
    }

    /** The number of rows saved of each table, and that of the objects. */
    public record Saved(Map<String, Long> rows, long objects) {}

    /** Makes a new heap of every row and every reachable object that passes its checksum. */
    public static Saved run(Path heap, Path target, Consumer<String> losses, DoubleConsumer progress) {
        try (Staging work = new Staging(target);
                Staging result = new Staging(target)) {
            int segmentCount;
            try (Storage source = DirectoryStorage.open(heap);
                    Storage copy = DirectoryStorage.open(work.directory())) {
                segmentCount = Copies.ofWreck(source, copy, losses, done -> progress.accept(done / 5));
            } catch (IOException e) {
                throw work.failed(e);
            }
            Map<String, Long> rows;
            long objects;
            try (Heap wreck = Heap.open(DirectoryStorage.open(work.directory()), Durability.SYNC, Tuning.DEFAULT);
                    Snapshot state = wreck.snapshot();
                    SharedHeap saved = SharedHeap.open(result.directory(), Durability.PROCESS);
                    Store store = Stores.open(result.directory(), Durability.PROCESS)) {
                objects = RecordSalvage.run(state, saved.heap(), saved.space(), losses);
                rows = new Salvage(state, segmentCount, losses).into(store, done -> progress.accept(0.2 + 0.8 * done));
            }
            result.finish();
            return new Saved(rows, objects);
        }
    }

    private Map<String, Long> into(Store store, DoubleConsumer progress) {
        Catalog catalog = readCatalog();
        Rebuild rebuild = new Rebuild(catalog, store, losses);
        Map<String, Long> rows = new LinkedHashMap<>();
        for (Table table : catalog.tables()) {
            Tree tree = table.primary().tree();
            long saved = rebuild.fill(
                    table,
                    row -> remains.forEachEntry(tree, (key, value) -> row.accept(new DBPersistable(table, value))));
            reportShortfall(tree, saved, "rows of " + table);
            rows.put(table.name(), saved);
            progress.accept(rows.size() / (catalog.tables().size() + 1.0));
        }
        rebuild.finish(sequence -> lostCounters.contains(sequence.cell()));
        progress.accept(1);
        return rows;
    }

    private Catalog readCatalog() {
        CatalogReader reader = new CatalogReader(state.location(), this::counterAt, new AtomicBoolean());
        Tree tree;
        try {
            tree = new Tree(Roots.get(state, CatalogTree.ROOT), 0);
        } catch (CorruptHeapException e) {
            tree = remains.treeWith(CatalogTree::isKey);
        }
        if (tree == null) {
            losses.accept("The catalog is lost, and with it the meaning of every row.");
        } else if (tree.anchor() != 0) {
            AtomicLong entries = new AtomicLong();
            remains.forEachEntry(tree, reader.andThen((key, value) -> entries.incrementAndGet()));
            reportShortfall(tree, entries.get(), "entries of the catalog, each a table or a sequence,");
        }
        return reader.remains();
    }

    private long counterAt(long cell) {
        try {
            return state.getLong(cell + Layout.FIELDS);
        } catch (CorruptHeapException e) {
            lostCounters.add(cell);
            return 1;
        }
    }

    private void reportShortfall(Tree tree, long saved, String what) {
        try {
            long had = new TreeReader(state).count(tree);
            if (had != saved) {
                losses.accept((had - saved) + " of the " + had + " " + what + " are lost.");
            }
        } catch (CorruptHeapException e) {
            losses.accept("The number of " + what + " is lost, so there may have been more than " + saved + ".");
        }
    }
}
