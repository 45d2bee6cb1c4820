package org.pjo.internal.mapping.bind;

import jakarta.persistence.PersistenceException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.Settings;

/**
 * Those of Hibernate's settings, besides naming, that decide what a database of its making holds.
 *
 * @param storageZone the zone in which times without one are stored; null for the JVM's
 * @param oneSequence whether generators that name no sequence share {@link #SHARED_SEQUENCE}
 */
record HibernateSettings(@Nullable ZoneId storageZone, boolean oneSequence) {
    static final String SHARED_SEQUENCE = "hibernate_sequence";

    private static final String TIME_ZONE = "hibernate.jdbc.time_zone";
    private static final String SEQUENCE_NAMING = "hibernate.id.db_structure_naming_strategy";
    private static final String JSON_MAPPER = "hibernate.type.json_format_mapper";

    static HibernateSettings of(Settings settings) {
        if (!Naming.strategy(settings, JSON_MAPPER).toLowerCase(Locale.ROOT).matches("|jackson3?")) {
            Binding.warn("PJO cannot run what " + JSON_MAPPER + " names. JSON attributes use Jackson's defaults.");
        }
        String sequences = Naming.strategy(settings, SEQUENCE_NAMING).toLowerCase(Locale.ROOT);
        return new HibernateSettings(
                zone(settings.get(TIME_ZONE)), sequences.startsWith("legacy") || sequences.startsWith("single"));
    }

    private static @Nullable ZoneId zone(@Nullable Object value) {
        if (value instanceof TimeZone zone) {
            return zone.toZoneId();
        }
        String id = value == null ? "" : value.toString().strip();
        try {
            return id.isEmpty() ? null : ZoneId.of(id, ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw new PersistenceException(
                    TIME_ZONE + " is '" + id + "', which is no time zone. Write it as in 'UTC' or 'Europe/Paris'.", e);
        }
    }
}
