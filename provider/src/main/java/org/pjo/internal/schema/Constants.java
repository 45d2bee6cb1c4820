package org.pjo.internal.schema;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Evolution;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.definition.ColumnType;

/**
 * What the values of an enum's column, or of a discriminator, stand for.
 *
 * @param enumName the enum's simple name; null for a discriminator, whose values are their own names
 * @param values the stored values, by name
 * @param element the type of those values if the column holds arrays of them, and otherwise null
 */
record Constants(
        @Nullable String enumName,
        Map<String, Object> values,
        @Nullable ColumnType element) {
    /** Makes those of a discriminator. */
    Constants(Map<String, Object> values) {
        this(null, values, null);
    }

    /** Returns the constants of a column of some type, or null if it has none, or those of several enums. */
    static @Nullable Constants of(TablePlan plan, List<MappedColumn> uses, ColumnType type) {
        Map<String, Object> values = new LinkedHashMap<>();
        List<EntityMapping> family = plan.discriminated(uses);
        for (EntityMapping member : family) {
            Object value = member.discriminatorValue();
            if (value != null && !member.isAbstract()) {
                values.put(value.toString(), value);
            }
        }
        if (!family.isEmpty()) {
            return new Constants(values);
        }
        BasicType inArray = uses.get(0).type().form().element();
        ColumnType element = inArray == null ? null : inArray.naturalType();
        ColumnType stored = element == null ? type : element;
        List<BasicType> enums = uses.stream()
                .flatMap(use -> use.types().stream())
                .map(each -> Objects.requireNonNullElse(each.form().element(), each))
                .filter(each -> each.javaType().isEnum() && !each.converted())
                .toList();
        if (enums.stream()
                                .map(each -> List.of(each.javaType(), each.naturalType()))
                                .distinct()
                                .count()
                        != 1
                || !enums.get(0).fits(stored)) {
            return null;
        }
        for (Object constant : enums.get(0).javaType().getEnumConstants()) {
            values.put(((Enum<?>) constant).name(), enums.get(0).toStore(constant, stored));
        }
        return new Constants(enums.get(0).javaType().getSimpleName(), values, element);
    }

    /** Returns the name that a declared rename gives a constant that is gone, or else its own. */
    String renamed(String name, Evolution evolution) {
        for (Evolution.Rename rename : evolution.renames()) {
            Evolution.Name owner = rename.from().owner();
            if (Objects.equals(owner == null ? null : owner.written(), enumName)
                    && rename.from().written().equals(name)
                    && !values.containsKey(name)) {
                return rename.to().written();
            }
        }
        return name;
    }

    /** Tells whether a name stands for the stored value with this text. */
    boolean stands(String name, String value) {
        return values.containsKey(name) && String.valueOf(values.get(name)).equals(value);
    }

    String qualified(String name) {
        return enumName == null ? name : enumName + "." + name;
    }
}
