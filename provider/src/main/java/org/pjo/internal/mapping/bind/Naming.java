package org.pjo.internal.mapping.bind;

import jakarta.persistence.IdClass;
import java.util.List;
import java.util.Objects;
import org.pjo.internal.unit.Settings;

/**
 * Decides the names of tables, columns and sequences.
 *
 * @param embeddedPaths whether the default name of a column in an embeddable starts with the path to it
 */
record Naming(LetterCase letterCase, JoinTables joinTables, boolean embeddedPaths) {
    private static final String PHYSICAL = "hibernate.physical_naming_strategy";
    private static final String IMPLICIT = "hibernate.implicit_naming_strategy";

    /** What becomes of a name that is not in quotes. */
    enum LetterCase {
        AS_WRITTEN,
        SNAKE_CASE
    }

    /** What follows the owner's table in the default name of a join table. */
    enum JoinTables {
        TARGET,
        ATTRIBUTE
    }

    /** Reads our settings, which default to the strategies that named the tables of a database from Hibernate. */
    static Naming of(Settings settings) {
        String physical = strategy(settings, PHYSICAL);
        String implicit = strategy(settings, IMPLICIT);
        boolean snake = List.of(
                        "PhysicalNamingStrategySnakeCaseImpl",
                        "CamelCaseToUnderscoresNamingStrategy",
                        "SpringPhysicalNamingStrategy")
                .contains(physical);
        boolean spring = implicit.equals("SpringImplicitNamingStrategy");
        boolean paths = List.of("component-path", "ImplicitNamingStrategyComponentPathImpl")
                .contains(implicit);
        if (!snake && !List.of("", "PhysicalNamingStrategyStandardImpl").contains(physical)) {
            warnOfUnknown(PHYSICAL, physical);
        }
        if (!spring
                && !paths
                && !List.of("", "default", "jpa", "ImplicitNamingStrategyJpaCompliantImpl")
                        .contains(implicit)) {
            warnOfUnknown(IMPLICIT, implicit);
        }
        return new Naming(
                settings.choice(Settings.NAMING_CASE, snake ? LetterCase.SNAKE_CASE : LetterCase.AS_WRITTEN),
                settings.choice(Settings.NAMING_JOIN_TABLE, spring ? JoinTables.ATTRIBUTE : JoinTables.TARGET),
                paths);
    }

    /** Returns the simple name of a strategy that is given as a name, a class or an instance. */
    static String strategy(Settings settings, String setting) {
        Object value = settings.get(setting);
        String name;
        if (value == null || value instanceof String) {
            name = Objects.requireNonNullElse(settings.text(setting), "");
        } else {
            name = (value instanceof Class<?> type ? type : value.getClass()).getName();
        }
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static void warnOfUnknown(String setting, String strategy) {
        Binding.warn("PJO cannot run " + strategy + ", which " + setting + " names. Names follow "
                + Settings.NAMING_CASE + " and " + Settings.NAMING_JOIN_TABLE + " instead.");
    }

    /** Returns the stored form of a declared or default name that is not in quotes. It leaves its results alone. */
    String physical(String name) {
        if (letterCase == LetterCase.AS_WRITTEN) {
            return name;
        }
        StringBuilder snake = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isUpperCase(c) && isSmall(name, i - 1) && isSmall(name, i + 1)) {
                snake.append('_');
            }
            snake.append(c == '.' ? '_' : Character.toLowerCase(c));
        }
        return snake.toString();
    }

    private static boolean isSmall(String name, int at) {
        return at >= 0
                && at < name.length()
                && (Character.isLowerCase(name.charAt(at)) || Character.isDigit(name.charAt(at)));
    }

    /** Returns the default name of a join table, which then goes through {@link #physical}. */
    String joinTable(String ownerTable, String targetTable, String attribute) {
        return ownerTable + "_" + (joinTables == JoinTables.ATTRIBUTE ? attribute : targetTable);
    }

    /** Returns what the default names of an attribute's columns are made from. */
    String stem(Place place) {
        if (!embeddedPaths) {
            return place.name();
        }
        String path = place.path();
        if (place.role() == Place.Role.MAP_KEY && place.index() >= 0) {
            path = path.substring(0, path.lastIndexOf('.')) + ".mapkey.key." + place.name();
        } else if (place.role() == Place.Role.ID && place.draft().annotations.has(IdClass.class)) {
            path = "id." + path;
        }
        return path.replace('.', '_');
    }
}
