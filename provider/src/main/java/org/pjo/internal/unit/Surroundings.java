package org.pjo.internal.unit;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The settings that reach a unit from outside its declaration when no container starts it. Other providers read the
 * same places, so a unit that ignored them would start empty beside its data.
 */
final class Surroundings {
    private static final String HIBERNATE_FILE = "hibernate.properties";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^{}]+)}");
    private static final List<String> CONNECTION = List.of(
            PersistenceConfiguration.JDBC_URL,
            PersistenceConfiguration.JDBC_USER,
            PersistenceConfiguration.JDBC_PASSWORD,
            "hibernate.connection.url",
            "hibernate.connection.username",
            "hibernate.connection.password");

    private Surroundings() {}

    /** Returns what applies where the unit is silent: Hibernate's file, and a connection in system properties. */
    static Map<?, ?> defaults(ClassLoader loader) {
        Properties defaults = new Properties();
        try (InputStream file = loader.getResourceAsStream(HIBERNATE_FILE)) {
            if (file != null) {
                defaults.load(file);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new PersistenceException("Cannot read " + HIBERNATE_FILE + ": " + e.getMessage(), e);
        }
        defaults.replaceAll((name, value) -> expand(value.toString()));
        defaults.putAll(systemProperties(CONNECTION));
        return defaults;
    }

    /** Returns our own settings among the system properties, which outrank a file but not code. */
    static Map<String, String> commandLine() {
        return systemProperties(Settings.OWN);
    }

    /** Replaces each <code>${name}</code> that names a system property, and leaves any other as it is. */
    static String expand(String text) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(System.getProperty(found.group(1), found.group())));
    }

    private static Map<String, String> systemProperties(List<String> names) {
        Map<String, String> found = new HashMap<>();
        names.forEach(name -> found.computeIfAbsent(name, System::getProperty));
        return found;
    }
}
