package org.pjo.sql.internal.transfer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.h2.Driver;
import org.h2.api.ErrorCode;
import org.h2.engine.Constants;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.script.Script;

/** Imports an H2 database from its file, which it opens read-only. */
public final class H2File {
    private static final String EXTENSION = ".mv.db";
    /** The options that decide who may read a database and how its SQL is understood. */
    private static final List<String> KEPT = List.of(
            "USER",
            "PASSWORD",
            "MODE",
            "NON_KEYWORDS",
            "DATABASE_TO_LOWER",
            "DATABASE_TO_UPPER",
            "CASE_INSENSITIVE_IDENTIFIERS",
            "DEFAULT_NULL_ORDERING");

    private H2File() {}

    /** Returns those options of a URL that an import needs. */
    public static Properties options(@Nullable String url) {
        Properties options = new Properties();
        String[] parts = String.valueOf(url).split("(?<!\\\\);", -1);
        for (int i = 1; i < parts.length; i++) {
            String[] option = parts[i].split("=", 2);
            String name = option[0].strip().toUpperCase(Locale.ROOT);
            if (option.length == 2 && KEPT.contains(name)) {
                options.put(name, option[1].replace("\\;", ";"));
            }
        }
        return options;
    }

    /** Takes the file with or without its extension. */
    public static Map<String, Long> copy(Path file, Properties options, Path heap, Consumer<String> progress)
            throws IOException, SQLException {
        try (Connection source = open(file, options)) {
            return Importer.copy(source, options, heap, progress);
        }
    }

    private static Connection open(Path file, Properties options) throws IOException, SQLException {
        String path = file.toAbsolutePath().toString();
        String name = path.replaceFirst("\\.(?:mv|h2|data)\\.db$", "");
        if (!Files.isRegularFile(Path.of(name + EXTENSION))) {
            if (Files.exists(Path.of(name + ".h2.db")) || Files.exists(Path.of(name + ".data.db"))) {
                throw new SQLException(tooOld(name));
            }
            throw new NoSuchFileException(name + EXTENSION, null, "there is no such H2 database.");
        } else if (name.contains(";")) {
            throw new SQLException("H2 cannot open a path with a semicolon in it: " + path + ". Move the file.");
        } else if (Files.size(Path.of(name + EXTENSION)) == 0) {
            throw new SQLException(
                    "The file " + name + EXTENSION + " is empty. Delete it, or restore it from a backup.");
        }
        Properties all = new Properties();
        all.putAll(options);
        all.putAll(Map.of("ACCESS_MODE_DATA", "r", "IFEXISTS", "TRUE", "TRACE_LEVEL_FILE", "0"));
        try {
            return Driver.load().connect("jdbc:h2:file:" + name, all);
        } catch (SQLException e) {
            String reason = switch (e.getErrorCode()) {
                case ErrorCode.DATABASE_ALREADY_OPEN_1 -> "Another process has " + path + " open. Stop it first.";
                case ErrorCode.FILE_VERSION_ERROR_1 -> tooOld(name);
                case ErrorCode.WRONG_USER_OR_PASSWORD -> "H2 refuses the user name or the password for " + path + ".";
                default -> "H2 cannot open " + path + ": " + Script.reason(e) + ".";
            };
            throw new SQLException(reason, e.getSQLState(), e.getErrorCode(), e);
        }
    }

    private static String tooOld(String name) {
        return name + " was written by a version of H2 whose files " + Constants.VERSION + " cannot read. With that"
                + " version, run SCRIPT TO 'dump.sql'. Then run: pjo import dump.sql " + name + ".pjo";
    }
}
