package org.pjo.internal.unit;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.Suggestions;

/** A unit's properties. Other vendors' properties are kept and ignored; an unknown one of ours is an error. */
public final class Settings {
    /** Where the heap is: a directory, or {@code mem:<name>}. */
    public static final String HEAP = "pjo.heap";

    /** What a returned commit survives: {@code sync} or {@code process}. */
    public static final String DURABILITY = "pjo.durability";

    /** How long the collector may keep writers waiting at a time, in microseconds. */
    public static final String COLLECTOR_QUANTUM = "pjo.collector.quantum-micros";

    /** The percentage of every 10 ms that the collector leaves to the application. */
    public static final String COLLECTOR_SHARE = "pjo.collector.application-share";

    /** How names are stored: {@code as-written} or {@code snake-case}. */
    public static final String NAMING_CASE = "pjo.naming.case";

    /** What a join table is named after, besides its owner: {@code target} or {@code attribute}. */
    public static final String NAMING_JOIN_TABLE = "pjo.naming.join-table";

    /** The tables, columns, enum constants and discriminator values that have new names. */
    public static final String SCHEMA_RENAME = "pjo.schema.rename";

    /** The tables and columns whose data is to be deleted. */
    public static final String SCHEMA_DROP = "pjo.schema.drop";

    /** Every setting of ours. */
    public static final List<String> OWN = List.of(
            HEAP,
            DURABILITY,
            NAMING_CASE,
            NAMING_JOIN_TABLE,
            SCHEMA_RENAME,
            SCHEMA_DROP,
            COLLECTOR_QUANTUM,
            COLLECTOR_SHARE);

    /** The standard's name for the JDBC URL, then other providers' names for it. */
    static final List<String> URLS = List.of(
            PersistenceConfiguration.JDBC_URL,
            "hibernate.connection.url",
            "eclipselink.jdbc.url",
            "datanucleus.ConnectionURL",
            "openjpa.ConnectionURL");

    private static final String LEGACY_PREFIX = "javax.persistence.";

    private final Map<String, Object> values;

    private Settings(Map<String, Object> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /** Joins layers of properties. A later layer overrides an earlier one, and a null value removes a property. */
    public static Settings of(Map<?, ?>... layers) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Map<?, ?> given : layers) {
            Map<?, ?> layer = given instanceof Properties properties ? withDefaults(properties) : given;
            if (layer.entrySet().stream().anyMatch(Settings::givesUrl)) {
                // The later URL wins under whichever name, or a test's override would leave it on the real data.
                URLS.forEach(values::remove);
            }
            for (Map.Entry<?, ?> entry : layer.entrySet()) {
                if (entry.getKey() instanceof String key) {
                    String name = currentName(key.strip());
                    if (key.startsWith(LEGACY_PREFIX) && layer.containsKey(name)) {
                        continue;
                    }
                    if (entry.getValue() == null) {
                        values.remove(name);
                    } else {
                        values.put(name, entry.getValue());
                    }
                }
            }
        }
        return new Settings(values);
    }

    private static boolean givesUrl(Map.Entry<?, ?> entry) {
        return entry.getKey() instanceof String key
                && entry.getValue() != null
                && URLS.contains(currentName(key.strip()));
    }

    private static Map<?, ?> withDefaults(Properties properties) {
        Map<Object, Object> all = new LinkedHashMap<>(properties);
        properties.stringPropertyNames().forEach(name -> all.putIfAbsent(name, properties.getProperty(name)));
        return all;
    }

    /** Returns the {@code jakarta.persistence} name of a {@code javax.persistence} property, and any other as it is. */
    public static String currentName(String name) {
        return name.startsWith(LEGACY_PREFIX) ? "jakarta.persistence." + name.substring(LEGACY_PREFIX.length()) : name;
    }

    /** Refuses a {@code pjo.*} property that does not exist. */
    public void checkNames() {
        for (String name : values.keySet()) {
            if (name.regionMatches(true, 0, "pjo.", 0, 4) && !OWN.contains(name)) {
                String nearest = Suggestions.nearest(name, OWN, Integer.MAX_VALUE);
                throw new PersistenceException("There is no setting '" + name + "'. Did you mean '" + nearest
                        + "'? The settings are " + String.join(", ", OWN) + ".");
            }
        }
    }

    /** Returns every property, unmodifiable. */
    public Map<String, Object> asMap() {
        return values;
    }

    /** Returns a property as it was given, or null. */
    public @Nullable Object get(String name) {
        return values.get(name);
    }

    /** Returns a property as text without padding, or null if it is absent or blank. */
    public @Nullable String text(String name) {
        Object value = values.get(name);
        String text = value == null ? "" : value.toString().strip();
        return text.isEmpty() ? null : text;
    }

    /** Returns a property that is a whole number, or null if it is absent. */
    public @Nullable Integer integer(String name) {
        String text = text(name);
        try {
            return text == null ? null : Integer.valueOf(text);
        } catch (NumberFormatException e) {
            throw new PersistenceException(name + " is '" + text + "'. Set it to a whole number.", e);
        }
    }

    /** Returns a property that names a constant, in any case and with hyphens for underscores. */
    public <E extends Enum<E>> E choice(String name, E fallback) {
        String text = text(name);
        return text == null ? fallback : constant(fallback.getDeclaringClass(), name, text);
    }

    static <E extends Enum<E>> E constant(Class<E> type, String setting, String text) {
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(text.replace('-', '_'))) {
                return constant;
            }
        }
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        throw new PersistenceException(setting + " is '" + text + "'." + Suggestions.didYouMean(text, names)
                + " Set it to one of: " + String.join(", ", names) + ".");
    }
}
