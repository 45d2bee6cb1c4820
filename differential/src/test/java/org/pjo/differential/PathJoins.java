package org.pjo.differential;

import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Spells paths as the inner joins that they stand for: {@code v1.boss.name} becomes {@code v1_boss.name}, with
 * {@code join v1.boss v1_boss} at the end of the from clause that declares {@code v1}.
 */
final class PathJoins {
    private static final Pattern PLACE = Pattern.compile("‹(\\w+)›");

    private PathJoins() {}

    /** Returns the place for the joins of a from clause. */
    static String place(Scope scope) {
        scope.joinsPaths = true;
        return scope.variables.stream()
                .map(variable -> "‹" + variable.alias() + "›")
                .collect(Collectors.joining());
    }

    /** Spells a path through associations and the rest that follows it. */
    static String spell(String associations, String rest) {
        return Deviation.OUTER_PATH.spell(associations, associations.replace('.', '_')) + "." + rest;
    }

    /** Fills the places of a whole statement. */
    static String fill(String text) {
        return PLACE.matcher(text).replaceAll(place -> {
            Set<String> aliases = new TreeSet<>();
            Pattern.compile("¦(" + place.group(1) + "(_\\w+)+)»")
                    .matcher(text)
                    .results()
                    .forEach(use -> {
                        for (String alias = use.group(1); alias.contains("_"); alias = owner(alias)) {
                            aliases.add(alias);
                        }
                    });
            return aliases.stream()
                    .map(alias -> " join " + owner(alias) + "."
                            + alias.substring(owner(alias).length() + 1) + " " + alias)
                    .map(join -> Deviation.OUTER_PATH.spell("", join))
                    .collect(Collectors.joining());
        });
    }

    private static String owner(String alias) {
        return alias.substring(0, alias.lastIndexOf('_'));
    }
}
