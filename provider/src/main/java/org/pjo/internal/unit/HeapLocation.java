package org.pjo.internal.unit;

import jakarta.persistence.PersistenceException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Where a unit's heap is: {@code pjo.heap} decides, then the unit's JDBC URL, then the unit's name. */
public sealed interface HeapLocation {
    /**
     * A heap in memory.
     *
     * @param outlivesFactories whether it keeps its data after its last factory closes, until the JVM ends
     */
    record Volatile(String name, boolean outlivesFactories) implements HeapLocation {}

    /**
     * A heap in files.
     *
     * @param h2Database the H2 database that the unit's URL names, without the file's extension
     * @param mustExist whether the URL forbids making a new database
     */
    record Directory(Path path, @Nullable Path h2Database, boolean mustExist) implements HeapLocation {}

    /** Works out the location, without touching it. */
    static HeapLocation of(String unitName, Settings settings) {
        if (settings.get(Settings.HEAP) != null) {
            String heap = settings.text(Settings.HEAP);
            if (heap == null) {
                throw new PersistenceException("pjo.heap is empty. Set it to a directory, or to mem:<name>.");
            }
            if (heap.toLowerCase(Locale.ROOT).startsWith("jdbc:")) {
                throw new PersistenceException("pjo.heap is a JDBC URL. Set it to a directory, or to mem:<name>.");
            }
            return named(heap);
        }
        String url = url(unitName, settings);
        if (url == null) {
            return new Directory(path(unitName + ".pjo", "The unit's name"), null, false);
        }
        if (url.startsWith(H2Url.OWN_PREFIX)) {
            return H2Url.ownLocation(url);
        }
        if (url.startsWith(H2Url.PREFIX)) {
            return H2Url.location(url);
        }
        // The rest of the URL may hold a password.
        String kind = url.replaceFirst("(?s)^((?:jdbc:)?[^:/@;?]*).*", "$1");
        throw new PersistenceException("The unit '" + unitName + "' has the JDBC URL " + kind + ":..., and PJO keeps"
                + " its data in a heap of its own, not in that database. Set pjo.heap to a directory, or to"
                + " mem:<name> for a volatile heap.");
    }

    private static @Nullable String url(String unitName, Settings settings) {
        String url = JdbcUrl.of(settings);
        if (url == null && JdbcUrl.dataSource(settings) != null) {
            throw new PersistenceException("The unit '" + unitName + "' has a data source that does not show"
                    + " its URL. Set pjo.heap to a directory, or to mem:<name> for a volatile heap.");
        }
        return url;
    }

    private static HeapLocation named(String text) {
        if (text.startsWith("mem:")) {
            return inMemory(text.substring("mem:".length()), false);
        }
        return new Directory(path(text, Settings.HEAP), null, false);
    }

    /** Returns a volatile heap. One with no name is private to its factory. */
    static HeapLocation inMemory(String name, boolean outlivesFactories) {
        return name.isBlank()
                ? new Volatile(UUID.randomUUID().toString(), false)
                : new Volatile(name.strip(), outlivesFactories);
    }

    /** Reads a path, in which a leading {@code ~} is the user's home. */
    static Path path(String text, String origin) {
        if (text.isBlank()) {
            throw new PersistenceException(origin + " names no path. Set pjo.heap to a directory.");
        }
        if (text.contains("${")) {
            throw new PersistenceException(origin + " holds a placeholder that nothing replaced: " + text
                    + ". Give the value itself, or pass pjo.heap to createEntityManagerFactory.");
        }
        boolean home = text.equals("~") || text.startsWith("~/") || text.startsWith("~\\");
        try {
            return Path.of(home ? System.getProperty("user.home") + text.substring(1) : text)
                    .toAbsolutePath()
                    .normalize();
        } catch (InvalidPathException e) {
            throw new PersistenceException(
                    origin + " does not give a usable path: " + e.getMessage() + ". Set pjo.heap to a directory.", e);
        }
    }
}
