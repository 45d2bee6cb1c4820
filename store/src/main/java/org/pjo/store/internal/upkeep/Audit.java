package org.pjo.store.internal.upkeep;

import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.record.RecordAudit;
import org.pjo.heap.internal.space.Census;
import org.pjo.heap.internal.space.Roots;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.row.RowReader;
import org.pjo.store.internal.schema.CatalogReader;
import org.pjo.store.internal.schema.CatalogTree;
import org.pjo.store.internal.schema.Schema;
import org.pjo.store.internal.state.CommittedState;
import org.pjo.store.internal.state.Rows;
import org.pjo.store.internal.state.State;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeAudit;

/** Checks one state of a store from the bottom up: checksums, trees and free space, then rows, indexes and constraints. */
public final class Audit {
    private final Snapshot snapshot;
    private final State state;
    private final Consumer<String> problems;
    private final KeyEncoder keys = new KeyEncoder();
    private long rows;
    private long objects;

    /** How much an audit read. */
    public record Counts(long rows, long objects) {}

    private Audit(Snapshot snapshot, Consumer<String> problems) {
        this.snapshot = snapshot;
        this.state = new CommittedState(snapshot);
        this.problems = problems;
    }

    /** Reports each problem of a heap's present state, and returns how much it read. */
    public static Counts run(Heap heap, Consumer<String> problems, DoubleConsumer progress) {
        if (!heap.hasSpareHeader()) {
            problems.accept("one of the two copies in the file 'header' is not whole");
        }
        try (Snapshot snapshot = heap.snapshot()) {
            Audit audit = new Audit(snapshot, problems);
            try {
                audit.check(progress);
            } catch (HeapException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new CorruptHeapException(heap.location(), "a page passes its checksum and makes no sense", e);
            }
            progress.accept(1);
            return new Counts(audit.rows, audit.objects);
        }
    }

    private void check(DoubleConsumer progress) {
        Census census = new Census(snapshot, problems);
        TreeAudit trees = new TreeAudit(snapshot, census, problems);
        if (!census.verifyPages(done -> progress.accept(done / 4))) {
            return;
        }
        objects = RecordAudit.run(snapshot, census, problems);
        Tree catalog = new Tree(Roots.get(snapshot, CatalogTree.ROOT), 0);
        if (catalog.anchor() == 0) {
            census.finish();
            return;
        }
        if (!trees.check(catalog, "the catalog")) {
            return;
        }
        Schema schema = CatalogReader.read(snapshot, catalog);
        schema.sequences().forEach(sequence -> census.claimObject(sequence.cell()));
        boolean sound = true;
        long total = 0;
        for (Table table : schema.catalog().tables()) {
            total += state.count(table.primary().tree());
            for (Index index : table.indexes()) {
                sound &= trees.check(index.tree(), nameOf(index));
            }
        }
        if (sound) {
            census.finish();
            for (Table table : schema.catalog().tables()) {
                checkRows(table, total, progress);
            }
        }
    }

    private void checkRows(Table table, long total, DoubleConsumer progress) {
        for (Entries entries = state.scan(table.primary().tree(), null, null, false); entries.next(); ) {
            try {
                checkRow(new DBPersistable(table, entries.value()), entries.key());
            } catch (IndexOutOfBoundsException | DateTimeException | IllegalArgumentException | ArithmeticException e) {
                problems.accept("a row of " + table + " cannot be decoded");
            }
            if (++rows % 4096 == 0) {
                progress.accept(0.25 + 0.75 * rows / total);
            }
        }
        for (Index index : table.indexes()) {
            if (state.count(index.tree()) != state.count(table.primary().tree())) {
                problems.accept(nameOf(index) + " does not have one entry for each row");
            }
        }
    }

    private void checkRow(DBPersistable row, byte[] key) {
        Table table = row.table();
        RowReader reader = new RowReader(row);
        for (Column column : table.columns()) {
            if (reader.get(column.slot()) == null && !column.nullable()) {
                report(row, "has a null in " + column.name());
            }
        }
        if (!Arrays.equals(key, keys.of(row, table.primary().keyColumns()))) {
            report(row, "is stored under another key");
        }
        for (Index index : table.indexes().subList(1, table.indexes().size())) {
            byte[] values = keys.of(row, index.keyColumns());
            if (!Arrays.equals(state.get(index.tree(), keys.ofEntry(row, index.keyColumns(), key)), Rows.ENTRY_VALUE)) {
                report(row, "is missing from " + nameOf(index));
            } else if (index.unique() && !keys.sawNull()) {
                if (state.startingWith(index.tree(), values).hasSeveral()) {
                    report(row, "shares its values in " + nameOf(index) + ", which is unique");
                }
            }
        }
        for (ForeignKey reference : table.foreignKeys()) {
            byte[] values = keys.of(row, reference.keyColumns());
            if (!keys.sawNull()
                    && !state.startingWith(reference.parentIndex().tree(), values)
                            .next()) {
                report(row, "refers to a row of " + reference.parentIndex().table() + " that is not there");
            }
        }
    }

    private void report(DBPersistable row, String problem) {
        problems.accept("the row of " + row.table() + " with "
                + row.describe(List.of(row.table().primary().keyColumns())) + " " + problem);
    }

    private static String nameOf(Index index) {
        return "the index " + index.name() + " of " + index.table();
    }
}
