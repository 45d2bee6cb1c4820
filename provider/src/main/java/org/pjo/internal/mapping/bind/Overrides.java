package org.pjo.internal.mapping.bind;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.text.Suggestions;

/** The overrides and conversions in force at one place, by path from there. The outermost declaration wins. */
final class Overrides {
    static final Overrides NONE = new Overrides();

    private final Map<String, Column> columns = new HashMap<>();
    private final Map<String, AssociationOverride> associations = new HashMap<>();
    private final Map<String, Convert> conversions = new HashMap<>();

    /** Adds those of the annotations, at lower precedence. */
    Overrides plus(Annotations annotations) {
        Overrides sum = under("");
        annotations.all(AttributeOverride.class).forEach(each -> sum.columns.putIfAbsent(each.name(), each.column()));
        annotations.all(AssociationOverride.class).forEach(each -> sum.associations.putIfAbsent(each.name(), each));
        annotations.all(Convert.class).forEach(each -> sum.conversions.putIfAbsent(each.attributeName(), each));
        return sum;
    }

    /** Returns those at or below a name, with it taken off their paths. */
    Overrides under(String name) {
        Overrides inner = new Overrides();
        descend(columns, inner.columns, name);
        descend(associations, inner.associations, name);
        descend(conversions, inner.conversions, name);
        return inner;
    }

    private static <T> void descend(Map<String, T> from, Map<String, T> to, String name) {
        from.forEach((path, value) -> {
            if (name.isEmpty()) {
                to.put(path, value);
            } else if (path.equals(name)) {
                to.put("", value);
            } else if (path.startsWith(name + ".")) {
                to.put(path.substring(name.length() + 1), value);
            }
        });
    }

    /** Returns those of a map's values, whose prefix is optional. */
    Overrides ofMapValue() {
        Overrides inner = under("value");
        columns.forEach(inner.columns::putIfAbsent);
        associations.forEach(inner.associations::putIfAbsent);
        conversions.forEach(inner.conversions::putIfAbsent);
        return inner;
    }

    @Nullable
    Column column() {
        return columns.get("");
    }

    @Nullable
    AssociationOverride association() {
        return associations.get("");
    }

    @Nullable
    Convert conversion() {
        return conversions.get("");
    }

    /** Refuses a path that leads to no attribute, since its data would go to a column that nobody meant. */
    void checkAgainst(ManagedMapping target, Object where) {
        for (Set<String> paths : List.of(columns.keySet(), associations.keySet(), conversions.keySet())) {
            for (String path : paths) {
                if (!path.isEmpty() && !leadsSomewhere(target, path)) {
                    throw Binding.refuse(
                            where,
                            "an override or @Convert names '" + path + "', but " + target + " has no such attribute."
                                    + Suggestions.didYouMean(path, target.attributeNames()));
                }
            }
        }
    }

    private static boolean leadsSomewhere(ManagedMapping target, String path) {
        String[] steps = path.split("\\.", 2);
        Attribute first = target.attribute(steps[0]);
        if (first instanceof EmbeddedAttribute embedded && steps.length > 1) {
            return leadsSomewhere(embedded.embeddable(), steps[1]);
        }
        return first != null || (steps.length > 1 && (steps[0].equals("key") || steps[0].equals("value")));
    }
}
