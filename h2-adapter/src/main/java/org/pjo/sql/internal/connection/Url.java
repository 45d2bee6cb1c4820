package org.pjo.sql.internal.connection;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.h2.api.ErrorCode;
import org.h2.message.DbException;
import org.h2.util.Utils;
import org.pjo.heap.Durability;
import org.pjo.sql.internal.dictionary.Options;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** Opens the heap that a {@code jdbc:pjo:} URL names. */
final class Url {
    static final String PREFIX = "jdbc:pjo:";
    private static final String DURABILITY = "pjo.durability";

    private Url() {}

    static Store open(Options options, Properties properties) {
        Map<String, String> settings = options.others();
        refuseWhatWouldBeLost(settings);
        String location = options.url().substring(PREFIX.length()).strip();
        Durability durability =
                durability(settings.getOrDefault("PJO.DURABILITY", properties.getProperty(DURABILITY, "sync")));
        if (location.startsWith("mem:")) {
            String name = location.substring("mem:".length()).strip();
            boolean keep = !name.isEmpty()
                    && !settings.getOrDefault("DB_CLOSE_DELAY", "0").equals("0");
            return Stores.openVolatile(name.isEmpty() ? UUID.randomUUID().toString() : name, keep);
        }
        Path directory = directory(location);
        if (Utils.parseBoolean(settings.get("IFEXISTS"), false, false) && !Stores.exists(directory)) {
            throw Errors.of(
                    ErrorCode.DATABASE_NOT_FOUND_WITH_IF_EXISTS_1,
                    "There is no heap at " + directory
                            + ", and the JDBC URL says IFEXISTS=TRUE. Correct the path, or remove that option.");
        }
        return Stores.open(directory, durability);
    }

    private static Path directory(String location) {
        if (location.isEmpty() || location.contains("${")) {
            throw malformed("The JDBC URL " + PREFIX + location
                    + " names no directory. Use jdbc:pjo:<directory> or jdbc:pjo:mem:<name>.");
        }
        boolean home = location.equals("~") || location.startsWith("~/") || location.startsWith("~\\");
        try {
            return Path.of(home ? System.getProperty("user.home") + location.substring(1) : location)
                    .toAbsolutePath()
                    .normalize();
        } catch (IllegalArgumentException e) {
            throw malformed("The JDBC URL does not give a usable path: " + e.getMessage() + ".");
        }
    }

    private static Durability durability(String text) {
        return Arrays.stream(Durability.values())
                .filter(level -> level.name().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> malformed(DURABILITY + " is '" + text + "'. Set it to sync or process."));
    }

    private static void refuseWhatWouldBeLost(Map<String, String> settings) {
        for (String key : settings.keySet()) {
            if (key.startsWith("PJO.") && !key.equalsIgnoreCase(DURABILITY)) {
                throw malformed("The JDBC URL has the unknown setting " + key.toLowerCase(Locale.ROOT)
                        + ". Did you mean " + DURABILITY + "?");
            }
        }
        if (settings.containsKey("CIPHER")) {
            throw Errors.unsupported("encryption (CIPHER)", "Put the heap on an encrypted file system.");
        }
        if (settings.getOrDefault("ACCESS_MODE_DATA", "").equalsIgnoreCase("r")) {
            throw Errors.unsupported("read-only databases (ACCESS_MODE_DATA=r)", "Remove that option.");
        }
    }

    private static DbException malformed(String message) {
        return Errors.of(ErrorCode.URL_FORMAT_ERROR_2, message);
    }
}
