package org.pjo.store;

import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.drain;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.engine.Stores;

/** A small store with one of each kind of thing: several tree levels, long values, indexes, a foreign key, free pages. */
public final class Library {
    public static final int BOOKS = 1500;

    private Library() {}

    /** Writes it in segments of 128 KiB, so that there are several and each is quick to copy. */
    public static void create(Path directory) {
        create(directory, BOOKS);
    }

    /** Writes one with another number of books, and as many of the rest in proportion. */
    public static void create(Path directory, int books) {
        int authors = books * 4 / 15;
        int freed = books / 5;
        try (Store store = Stores.open(
                Heap.open(
                        DirectoryStorage.open(directory),
                        Durability.PROCESS,
                        new Tuning(17, 1 << 20, 1024, 1024, true)),
                Durability.PROCESS)) {
            store.alter(schema -> {
                schema.createTable(
                        keyed("author", column("id", ColumnType.INTEGER), column("name", ColumnType.VARCHAR)));
                schema.createTable(keyed(
                        "book",
                        column("id", ColumnType.BIGINT).withSequence("book_ids"),
                        column("author", ColumnType.INTEGER),
                        column("title", ColumnType.VARCHAR),
                        column("text", ColumnType.VARCHAR)));
                schema.createTable(TableDefinition.clusteredBy(
                        "tag",
                        List.of(column("book", ColumnType.BIGINT), column("word", ColumnType.VARCHAR)),
                        List.of("book")));
                schema.createIndex("book", new IndexDefinition("by_title", List.of("title"), true));
                schema.addForeignKey(
                        "book",
                        new ForeignKeyDefinition(
                                "written_by",
                                List.of("author"),
                                "author",
                                List.of("id"),
                                ForeignKeyDefinition.OnDelete.RESTRICT));
            });
            Table book = table(store, "book");
            Changes changes = new Changes();
            for (int id = 0; id < authors; id++) {
                changes.insert(row(table(store, "author"), id, "Author " + id));
            }
            for (long id = 1; id <= books + freed; id++) {
                changes.insert(
                        row(book, id, id % authors, "Title " + id, ("text " + id).repeat(id % freed == 0 ? 900 : 5)));
                changes.insert(row(table(store, "tag"), id % 50, "word " + id));
            }
            store.begin().commit(changes);
            store.begin()
                    .commit(new Changes()
                            .deleteAll(book.primary(), new KeyRange(new Object[0], books, false, null, false)));
        }
    }

    /** Reads every table through each of its indexes. */
    public static Map<String, List<List<Object>>> read(Path directory) {
        try (Store store = Stores.open(directory, Durability.PROCESS)) {
            return read(store);
        }
    }

    /** Does the same in a store that is open. */
    public static Map<String, List<List<Object>>> read(Store store) {
        Map<String, List<List<Object>>> rows = new TreeMap<>();
        try (View view = store.view()) {
            for (Table table : store.catalog().tables()) {
                for (Index index : table.indexes()) {
                    rows.put(table + "." + index.name(), drain(view.scan(index, KeyRange.ALL, false)));
                }
            }
        }
        return rows;
    }

    /** Returns a checksum of each file, by name. */
    public static Map<String, Long> fingerprint(Path directory) throws IOException {
        Map<String, Long> sums = new TreeMap<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                CRC32C crc = new CRC32C();
                crc.update(Files.readAllBytes(file));
                sums.put(file.getFileName().toString(), crc.getValue());
            }
        }
        return sums;
    }

    /** Changes some bits of one byte; doing it again changes them back. */
    public static void flip(Path file, long position, int bits) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.seek(position);
            int value = open.read();
            open.seek(position);
            open.write(value ^ bits);
        }
    }
}
