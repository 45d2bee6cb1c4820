package org.pjo.sql.internal.transfer;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.h2.util.HasSQL;
import org.h2.value.Value;
import org.pjo.sql.internal.connection.Connections;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Catalog;

/** Writes one state of a heap as a script that plain H2 loads. Writers go on meanwhile. */
public final class Exporter {
    private Exporter() {}

    /** Writes a file that only its owner can read, and that appears whole or not at all. */
    public static Map<String, Long> export(Store store, Path script, Consumer<String> progress)
            throws IOException, SQLException {
        Path target = Files.exists(script) ? script.toRealPath() : script.toAbsolutePath();
        Path directory = target.resolveSibling("");
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(target + " is not a plain file. Give the script a file's name.");
        } else if (!Files.isDirectory(directory)) {
            throw new NoSuchFileException(directory.toString(), null, "there is no such directory.");
        }
        Path partial = Files.createTempFile(directory, target.getFileName() + ".", ".partial");
        try {
            Map<String, Long> counts;
            try (BufferedWriter out = Files.newBufferedWriter(partial)) {
                counts = export(store, out, progress);
            }
            try (FileChannel file = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                file.force(true);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            NewHeap.flushNames(directory);
            return counts;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Returns the count of rows in each table. The writer is flushed, and stays open. */
    public static Map<String, Long> export(Store store, Writer out, Consumer<String> progress)
            throws IOException, SQLException {
        Catalog catalog = store.catalog();
        // The view is opened before the sequences are read, so that they lie beyond all of its ids.
        try (View view = store.view();
                Connection source = Connections.open(store)) {
            Blueprint blueprint = H2Blueprint.read(source);
            List<StoredRows> tables = new ArrayList<>();
            for (Blueprint.Rows table : blueprint.tables) {
                tables.add(StoredRows.of(store, table));
            }
            requireUnchanged(store, catalog);
            out.write("-- A PJO heap. Load it with H2's RUNSCRIPT, or import it into another heap.\n");
            write(blueprint.before, out);
            Map<String, Long> counts = new LinkedHashMap<>();
            for (StoredRows rows : tables) {
                Blueprint.Rows table = rows.table();
                counts.put(table.name(), rows.scan(view, progress, batch -> out.append(insert(table, batch))));
            }
            write(blueprint.after, out);
            requireUnchanged(store, catalog);
            out.flush();
            return counts;
        }
    }

    private static void requireUnchanged(Store store, Catalog catalog) throws SQLException {
        if (store.catalog() != catalog) {
            throw new SQLException("The schema changed during the export. Export again.");
        }
    }

    private static void write(List<String> statements, Writer out) throws IOException {
        for (String statement : statements) {
            out.append(statement).append(";\n");
        }
    }

    /** H2 escapes all that is not printable ASCII, so no encoding or line end can change a value. */
    private static StringBuilder insert(Blueprint.Rows table, List<Value[]> rows) {
        StringBuilder sql = new StringBuilder(table.insert());
        String separator = "\n(";
        for (Value[] row : rows) {
            sql.append(separator);
            for (int i = 0; i < row.length; i++) {
                row[i].getSQL(sql.append(i == 0 ? "" : ", "), HasSQL.DEFAULT_SQL_FLAGS | HasSQL.NO_CASTS);
            }
            separator = "),\n(";
        }
        return sql.append(");\n");
    }
}
