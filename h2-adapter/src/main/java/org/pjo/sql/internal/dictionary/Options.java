package org.pjo.sql.internal.dictionary;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.h2.api.ErrorCode;
import org.h2.util.StringUtils;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.value.Errors;

/**
 * The settings that follow the first semicolon of a URL, read as H2 reads them.
 *
 * @param url what connections give as their URL
 * @param naming the settings that H2 takes only when it starts
 * @param session the settings that each session runs as {@code SET}
 * @param others the settings that concern opening, or H2's files
 */
public record Options(String url, Map<String, String> naming, Map<String, String> session, Map<String, String> others) {
    private static final Set<String> NAMING = Set.of("DATABASE_TO_LOWER", "DATABASE_TO_UPPER");
    private static final Set<String> OTHERS = Set.of(
            "ACCESS_MODE_DATA",
            "ANALYZE_AUTO",
            "AUTO_COMPACT_FILL_RATE",
            "AUTO_RECONNECT",
            "AUTO_SERVER",
            "AUTO_SERVER_PORT",
            "CACHE_SIZE",
            "CACHE_TYPE",
            "CASE_INSENSITIVE_IDENTIFIERS",
            "CIPHER",
            "COMPRESS",
            "DB_CLOSE_DELAY",
            "DB_CLOSE_ON_EXIT",
            "DEFRAG_ALWAYS",
            "FILE_LOCK",
            "FORBID_CREATION",
            "IFEXISTS",
            "IGNORE_UNKNOWN_SETTINGS",
            "INIT",
            "MAX_COMPACT_TIME",
            "MV_STORE",
            "PAGE_SIZE",
            "PASSWORD",
            "QUERY_CACHE_SIZE",
            "RETENTION_TIME",
            "TRACE_LEVEL_FILE",
            "USER",
            "WRITE_DELAY");

    public Options {
        naming = Map.copyOf(naming);
        session = Map.copyOf(session);
        others = Map.copyOf(others);
    }

    /** Reads the settings of any JDBC URL, such as an application's own for H2. */
    public static Options of(String url) {
        Map<String, String> naming = new HashMap<>();
        Map<String, String> session = new HashMap<>();
        Map<String, String> others = new HashMap<>();
        int end = url.indexOf(';');
        for (String setting : StringUtils.arraySplit(end < 0 ? "" : url.substring(end + 1), ';', true)) {
            if (setting.isEmpty()) {
                continue;
            }
            String[] parts = setting.split("=", 2);
            String key = parts[0].strip().toUpperCase(Locale.ROOT);
            if (parts.length < 2 || !key.matches("[A-Z_. ]+")) {
                throw Errors.of(
                        ErrorCode.URL_FORMAT_ERROR_2,
                        "The setting '" + parts[0] + "' of the JDBC URL must be NAME=value.");
            }
            boolean other = OTHERS.contains(key) || key.startsWith("PJO.");
            (NAMING.contains(key) ? naming : other ? others : session).put(key, parts[1].strip());
        }
        return new Options(end < 0 ? url : url.substring(0, end), naming, session, others);
    }

    /** Returns the statements that give a new session these settings. */
    public List<String> statements() {
        return new TreeMap<>(session)
                .entrySet().stream()
                        .map(setting -> "SET " + setting.getKey() + " "
                                + (setting.getKey().equals("TIME ZONE")
                                        ? Names.literal(setting.getValue())
                                        : setting.getValue()))
                        .toList();
    }
}
