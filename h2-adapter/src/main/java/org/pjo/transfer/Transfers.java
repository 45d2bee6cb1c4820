package org.pjo.transfer;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.sql.internal.script.Script;
import org.pjo.sql.internal.transfer.Exporter;
import org.pjo.sql.internal.transfer.H2File;
import org.pjo.sql.internal.transfer.Importer;
import org.pjo.store.HeapTools;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/**
 * Imports, exports and scripts.
 *
 * <p>An import makes a new heap, in a directory that is missing or empty. The heap appears only once it is whole, and the
 * source is never changed. Imports and exports return the count of rows in each table, and give {@code progress} lines
 * for people to read, among them one for each thing that is left out. An interrupt stops them.
 */
public final class Transfers {
    private Transfers() {}

    /**
     * Imports an H2 database from its {@code .mv.db} file, which no process may have open.
     *
     * @param file the database, with or without {@code .mv.db}
     * @param user one of the database's users
     * @param password that user's password
     * @param heap a directory that is missing or empty
     * @param progress is given lines for people to read
     * @return the count of rows in each table
     * @throws IOException if a file cannot be read or written
     * @throws SQLException if the source cannot be read, or holds something that a heap refuses
     */
    public static Map<String, Long> importH2File(
            Path file, String user, String password, Path heap, Consumer<String> progress)
            throws IOException, SQLException {
        Properties options = new Properties();
        options.putAll(Map.of("USER", user, "PASSWORD", password));
        return H2File.copy(file, options, heap, progress);
    }

    /**
     * Imports all of an H2 database, or the tables in the current schema of any other. The connection stays open.
     *
     * @param source a connection to the database
     * @param heap a directory that is missing or empty
     * @param progress is given lines for people to read
     * @return the count of rows in each table
     * @throws IOException if a file cannot be read or written
     * @throws SQLException if the source cannot be read, or holds something that a heap refuses
     */
    public static Map<String, Long> importDatabase(Connection source, Path heap, Consumer<String> progress)
            throws IOException, SQLException {
        return Importer.copy(source, new Properties(), heap, progress);
    }

    /**
     * Imports a script, such as one from {@link #export} or from H2's {@code SCRIPT TO}.
     *
     * @param script the file
     * @param charset the encoding of a script that has no byte-order mark; null for UTF-8 or UTF-16
     * @param heap a directory that is missing or empty
     * @param progress is given lines for people to read
     * @return the count of rows in each table
     * @throws IOException if a file cannot be read or written
     * @throws SQLException if a statement fails, or makes something that a heap refuses
     */
    public static Map<String, Long> importScript(
            Path script, @Nullable Charset charset, Path heap, Consumer<String> progress)
            throws IOException, SQLException {
        return Importer.load(Script.of(script, charset), new Properties(), heap, progress);
    }

    /**
     * Writes one state of a heap as a script that plain H2 loads, and replaces the file only once that is whole. This
     * JVM may have the heap open and go on writing to it.
     *
     * @param heap the heap's directory
     * @param script the file to write
     * @param progress is given lines for people to read
     * @return the count of rows in each table
     * @throws IOException if the heap cannot be opened, or the file cannot be written
     * @throws SQLException if a table cannot be read
     */
    public static Map<String, Long> export(Path heap, Path script, Consumer<String> progress)
            throws IOException, SQLException {
        if (!Stores.exists(heap)) {
            throw new NoSuchFileException(heap.toString(), null, "there is no heap here.");
        }
        try (Store store = Stores.open(heap, Durability.SYNC)) {
            if (HeapTools.info(heap).objects() > 0) {
                System.getLogger("org.pjo")
                        .log(
                                Level.WARNING,
                                "The heap at " + heap
                                        + " also has plain objects, which a script cannot hold. A backup keeps them.");
            }
            return Exporter.export(store, script, progress);
        } catch (HeapException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /**
     * Runs a script on a connection, in its transaction mode.
     *
     * @param script the file
     * @param charset the encoding of a script that has no byte-order mark; null for UTF-8 or UTF-16
     * @param connection where it runs
     * @return the count of statements
     * @throws IOException if the file cannot be read in that encoding
     * @throws SQLException at the first statement that fails, with its line
     */
    public static long runScript(Path script, @Nullable Charset charset, Connection connection)
            throws IOException, SQLException {
        return Script.of(script, charset).run(connection);
    }
}
