package org.pjo.sql.internal.result;

import jakarta.persistence.EntityResult;
import jakarta.persistence.FieldResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.text.Suggestions;

/** Works out which label an {@code EntityResult} gives to which column. */
final class FieldAliases {
    private FieldAliases() {}

    static Map<MappedColumn, String> of(EntityMapping type, EntityResult result) {
        Map<MappedColumn, String> aliases = new HashMap<>();
        for (FieldResult field : result.fields()) {
            List<MappedColumn> columns = null;
            for (int i = 0; columns == null && i < type.family().size(); i++) {
                columns = columns(type.family().get(i), field.name());
            }
            if (columns == null) {
                throw new IllegalArgumentException(type + " has no attribute '" + field.name() + "' for the column '"
                        + field.column() + "'." + Suggestions.didYouMean(field.name(), type.attributeNames()));
            }
            // An attribute of several columns may be named once for each.
            columns.stream()
                    .filter(column -> !aliases.containsKey(column))
                    .findFirst()
                    .ifPresent(column -> aliases.put(column, field.column()));
        }
        Discriminator discriminator = type.discriminator();
        if (discriminator != null && !result.discriminatorColumn().isEmpty()) {
            aliases.put(discriminator.column(), result.discriminatorColumn());
        }
        return aliases;
    }

    /** Follows a dotted path through embeddables, and through a to-one into its target's id. */
    private static @Nullable List<MappedColumn> columns(ManagedMapping owner, String path) {
        int dot = path.indexOf('.');
        Attribute attribute = owner.attribute(dot < 0 ? path : path.substring(0, dot));
        String rest = path.substring(dot + 1);
        if (attribute == null || dot < 0) {
            return attribute == null ? null : attribute.columns();
        } else if (attribute instanceof EmbeddedAttribute embedded) {
            return columns(embedded.embeddable(), rest);
        } else if (attribute instanceof ToOneAttribute toOne && toOne.link() instanceof Link.SourceKey key) {
            List<MappedColumn> referenced = columns(toOne.target(), rest);
            List<MappedColumn> own = new ArrayList<>();
            for (int i = 0; referenced != null && i < toOne.columns().size(); i++) {
                MappedColumn target = key.toTarget().referenced().get(i);
                if (referenced.stream().anyMatch(column -> column == target || column == target.source())) {
                    own.add(toOne.columns().get(i));
                }
            }
            return own.isEmpty() ? null : own;
        }
        return null;
    }
}
