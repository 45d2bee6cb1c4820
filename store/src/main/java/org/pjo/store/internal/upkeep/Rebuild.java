package org.pjo.store.internal.upkeep;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Sequence;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.error.StoreException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;
import org.pjo.store.internal.row.RowReader;

/** Makes a catalog again in an empty store: tables, then their rows, then the constraints that those rows still obey. */
final class Rebuild {
    private static final int BATCH_BYTES = 1 << 20;

    private final Catalog old;
    private final Store store;
    private final Consumer<String> losses;
    private final Changes batch = new Changes();
    private long batchBytes;
    private long largestKey;

    Rebuild(Catalog old, Store store, Consumer<String> losses) {
        this.old = old;
        this.store = store;
        this.losses = losses;
        store.alter(schema -> {
            schema.setProperties(old.properties());
            old.sequences()
                    .forEach(sequence -> schema.createSequence(sequence.name(), sequence.peek(), sequence.increment()));
            for (Table table : old.tables()) {
                schema.createTable(new TableDefinition(
                        table.name(),
                        table.columns().stream().map(Column::definition).toList(),
                        names(table.primary().columns()),
                        table.primary().unique(),
                        table.properties()));
            }
        });
    }

    /** Stores the rows of a table that a source hands over, and counts them. */
    long fill(Table table, Consumer<Consumer<DBPersistable>> source) {
        Table target = requireNonNull(store.catalog().table(table.name()));
        RowBuilder builder = new RowBuilder(target);
        source.accept(row -> add(row, builder.start(target)));
        flush();
        try (View view = store.view()) {
            return view.count(target);
        }
    }

    /** Adds the indexes and foreign keys, and moves each sequence whose value was lost beyond every key. */
    void finish(Predicate<Sequence> lost) {
        for (Table table : old.tables()) {
            for (Index index : table.indexes()) {
                if (!index.primary() && !index.implied()) {
                    attempt(
                            "The index " + index.name() + " of " + table,
                            schema -> schema.createIndex(
                                    table.name(),
                                    new IndexDefinition(index.name(), names(index.columns()), index.unique())));
                }
            }
        }
        for (Table table : old.tables()) {
            for (ForeignKey key : table.foreignKeys()) {
                Index parent = key.parentIndex();
                attempt(
                        "The foreign key " + key.name() + " of " + table,
                        schema -> schema.addForeignKey(
                                table.name(),
                                new ForeignKeyDefinition(
                                        key.name(),
                                        names(key.columns()),
                                        parent.table().name(),
                                        names(parent.columns()),
                                        key.onDelete(),
                                        key.onUpdate())));
            }
        }
        for (Sequence sequence : old.sequences()) {
            if (lost.test(sequence)) {
                Sequence fresh = requireNonNull(store.catalog().sequence(sequence.name()));
                fresh.advancePast(largestKey);
                losses.accept("The value of the sequence " + sequence.name() + " is lost. It goes on from "
                        + fresh.peek() + ".");
            }
        }
    }

    private void add(DBPersistable row, RowBuilder builder) {
        RowReader reader = new RowReader(row);
        int slot = 0;
        for (Column column : row.table().columns()) {
            builder.put(slot++, reader.get(column.slot()));
        }
        for (Column column : row.table().primary().columns()) {
            if (column.type().isInteger()) {
                largestKey = Math.max(largestKey, reader.getLong(column.slot()));
            }
        }
        batch.insert(builder.build());
        batchBytes += row.bytes().length + 64;
        if (batchBytes > BATCH_BYTES) {
            flush();
        }
    }

    private void flush() {
        // As a step of the catalog, which asks for no SQL rules: these rows passed them when they were written.
        store.alter(schema -> schema.apply(batch));
        batch.clear();
        batchBytes = 0;
    }

    private void attempt(String what, Consumer<SchemaEditor> step) {
        try {
            store.alter(step);
        } catch (StoreException e) {
            losses.accept(what + " is left out. " + e.getMessage());
        }
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }
}
