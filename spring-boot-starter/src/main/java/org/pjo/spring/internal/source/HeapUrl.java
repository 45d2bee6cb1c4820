package org.pjo.spring.internal.source;

import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.internal.unit.HeapLocation;

/** Reads and writes the URLs of heaps. */
public final class HeapUrl {
    static final String PREFIX = "jdbc:pjo:";

    private static final Pattern EMBEDDED_H2 = Pattern.compile("jdbc:h2:(?!tcp:|ssl:|zip:)");

    /** H2's options that say how the database is opened, which is settled before the URL is made. */
    private static final Pattern SETTLED = Pattern.compile("(?i)\\s*(DB_CLOSE_DELAY|IFEXISTS|pjo\\.durability)\\s*=.*");

    private HeapUrl() {}

    public static boolean isHeap(String url) {
        return url.startsWith(PREFIX);
    }

    /** Returns the directory or the {@code mem:} name in the URL of a heap. */
    public static String heapOf(String url) {
        return url.substring(PREFIX.length()).split(";", 2)[0];
    }

    static boolean isEmbeddedH2(String url) {
        return EMBEDDED_H2.matcher(url).lookingAt();
    }

    /** Returns the value of an option, or null. */
    public static @Nullable String option(String url, String name) {
        return options(url)
                .map(option -> option.split("=", 2))
                .filter(pair -> pair.length == 2 && pair[0].strip().equalsIgnoreCase(name))
                .map(pair -> pair[1].strip())
                .findFirst()
                .orElse(null);
    }

    /** Returns the URL of a heap, with the options of the application's own URL that bear on SQL, such as its mode. */
    static String of(HeapLocation location, Durability durability, String given) {
        String heap = location instanceof HeapLocation.Volatile memory
                ? "mem:" + memory.name()
                : ((HeapLocation.Directory) location).path().toString();
        if (heap.contains(";")) {
            throw new PersistenceException("The heap " + heap + " has a semicolon in its name, which a JDBC URL"
                    + " cannot hold. Set pjo.heap to another directory.");
        }
        StringBuilder url = new StringBuilder(PREFIX).append(heap);
        if (isHeap(given) || given.startsWith("jdbc:h2:")) {
            options(given)
                    .filter(SETTLED.asMatchPredicate().negate())
                    .forEach(option -> url.append(';').append(option));
        }
        return url.append(durability == Durability.SYNC ? "" : ";pjo.durability=process")
                .toString();
    }

    private static Stream<String> options(String url) {
        return Arrays.stream(url.split("(?<!\\\\);")).skip(1).filter(option -> !option.isBlank());
    }
}
