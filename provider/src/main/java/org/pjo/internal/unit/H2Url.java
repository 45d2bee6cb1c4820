package org.pjo.internal.unit;

import jakarta.persistence.PersistenceException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the heap's location from the URL of an embedded H2 database, or from ours, which takes H2's options. */
final class H2Url {
    static final String PREFIX = "jdbc:h2:";
    static final String OWN_PREFIX = "jdbc:pjo:";

    private static final Pattern FILE_SYSTEM =
            Pattern.compile("^(?:file:|nio:|nioMapped:|async:|retry:|split:(?:\\d+:)?)+");
    private static final Pattern MEMORY = Pattern.compile("^(?:mem|memFS|memLZF|nioMemFS|nioMemLZF):");
    private static final Pattern ELSEWHERE = Pattern.compile("^(tcp|ssl|zip):");
    private static final Pattern SCHEMA_STATEMENTS =
            Pattern.compile("(?i)(?:\\s*+(?:create|set)\\s++schema\\s[^;]*+;?)*+\\s*+");

    private H2Url() {}

    static HeapLocation location(String url) {
        Map<String, String> options = options(url);
        refuseWhatWouldBeLost(options);
        if (isTrue(options, "IGNORECASE")) {
            throw new PersistenceException("The JDBC URL asks that all text be compared without case (IGNORECASE),"
                    + " which PJO does not do. Remove that option, and use LOWER or UPPER in queries.");
        }
        String name = FILE_SYSTEM
                .matcher(url.substring(PREFIX.length()).split(";", 2)[0].strip())
                .replaceFirst("");
        Matcher memory = MEMORY.matcher(name);
        if (memory.find() || name.equals(".")) {
            return HeapLocation.inMemory(name.equals(".") ? "" : name.substring(memory.end()), isKept(options));
        }
        Matcher elsewhere = ELSEWHERE.matcher(name);
        if (elsewhere.find()) {
            throw new PersistenceException("The JDBC URL " + PREFIX + elsewhere.group() + "... names an H2 server or"
                    + " archive, and PJO keeps its data in a heap of its own. Set pjo.heap to a directory.");
        }
        Path database = HeapLocation.path(name, "The JDBC URL");
        return new HeapLocation.Directory(Path.of(database + ".pjo"), database, isTrue(options, "IFEXISTS"));
    }

    static HeapLocation ownLocation(String url) {
        Map<String, String> options = options(url);
        refuseWhatWouldBeLost(options);
        String name = url.substring(OWN_PREFIX.length()).split(";", 2)[0].strip();
        return name.startsWith("mem:")
                ? HeapLocation.inMemory(name.substring("mem:".length()), isKept(options))
                : new HeapLocation.Directory(
                        HeapLocation.path(name, "The JDBC URL"), null, isTrue(options, "IFEXISTS"));
    }

    private static boolean isKept(Map<String, String> options) {
        return !options.getOrDefault("DB_CLOSE_DELAY", "0").equals("0");
    }

    /** Tells whether INIT does more than create or set a schema. */
    static boolean runsSql(String url) {
        return !SCHEMA_STATEMENTS.matcher(options(url).getOrDefault("INIT", "")).matches();
    }

    /** Returns the options, with their names in upper case. */
    static Map<String, String> options(String url) {
        String[] parts = url.split("(?<!\\\\);", -1);
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] option = parts[i].split("=", 2);
            options.put(option[0].strip().toUpperCase(Locale.ROOT), option.length == 2 ? option[1].strip() : "");
        }
        return options;
    }

    private static boolean isTrue(Map<String, String> options, String name) {
        return options.getOrDefault(name, "").equalsIgnoreCase("true");
    }

    private static void refuseWhatWouldBeLost(Map<String, String> options) {
        if (options.containsKey("CIPHER")) {
            throw new PersistenceException("The JDBC URL asks for encryption (CIPHER), and a heap is not encrypted."
                    + " Set pjo.heap to a directory on an encrypted file system.");
        }
        if (options.getOrDefault("ACCESS_MODE_DATA", "").equalsIgnoreCase("r")) {
            throw new PersistenceException("The JDBC URL asks for a read-only database (ACCESS_MODE_DATA=r), and a"
                    + " heap is always writable. Remove that option, or set pjo.heap.");
        }
    }
}
