package org.pjo.internal.mapping.bind;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.JoinTable;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyJoinColumns;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/**
 * What the join column annotations of one reference declare.
 *
 * @param columns empty if all is left to the defaults
 */
record JoinSpec(List<Part> columns, List<ForeignKey> foreignKeys) {

    /** One join column. */
    record Part(
            String name,
            String referenced,
            String table,
            boolean unique,
            boolean nullable,
            boolean insertable,
            boolean updatable) {
        static final Part DEFAULT = new Part("", "", "", false, true, true, true);
    }

    static JoinSpec of(List<JoinColumn> declared, @Nullable ForeignKey outer) {
        List<Part> parts = new ArrayList<>();
        List<ForeignKey> keys = listOf(outer);
        for (JoinColumn each : declared) {
            parts.add(new Part(
                    each.name(),
                    each.referencedColumnName(),
                    each.table(),
                    each.unique(),
                    each.nullable(),
                    each.insertable(),
                    each.updatable()));
            keys.add(each.foreignKey());
        }
        return new JoinSpec(parts, keys);
    }

    static JoinSpec ofPrimaryKey(List<PrimaryKeyJoinColumn> declared, @Nullable ForeignKey outer) {
        List<Part> parts = new ArrayList<>();
        List<ForeignKey> keys = listOf(outer);
        for (PrimaryKeyJoinColumn each : declared) {
            parts.add(new Part(each.name(), each.referencedColumnName(), "", false, false, true, false));
            keys.add(each.foreignKey());
        }
        return new JoinSpec(parts, keys);
    }

    /** Reads the join columns of an association, or of its override. */
    static JoinSpec at(Place place) {
        Annotations annotations = place.annotations();
        if (place.isMapKey()) {
            return ofMapKey(annotations);
        }
        AssociationOverride override = place.overrides().association();
        if (override != null && override.joinColumns().length > 0) {
            return of(List.of(override.joinColumns()), override.foreignKey());
        }
        JoinColumns container = annotations.get(JoinColumns.class);
        return of(
                annotations.all(JoinColumn.class),
                container == null ? annotations.get(ForeignKey.class) : container.foreignKey());
    }

    private static JoinSpec ofMapKey(Annotations annotations) {
        MapKeyJoinColumns container = annotations.get(MapKeyJoinColumns.class);
        List<Part> parts = new ArrayList<>();
        List<ForeignKey> keys = listOf(container == null ? null : container.foreignKey());
        for (MapKeyJoinColumn each : annotations.all(MapKeyJoinColumn.class)) {
            parts.add(new Part(
                    each.name(),
                    each.referencedColumnName(),
                    "",
                    each.unique(),
                    true,
                    each.insertable(),
                    each.updatable()));
            keys.add(each.foreignKey());
        }
        return new JoinSpec(parts, keys);
    }

    /** Returns the join table of an association, or of its override. */
    static @Nullable JoinTable tableAt(Place place) {
        AssociationOverride override = place.overrides().association();
        if (override != null) {
            JoinTable table = override.joinTable();
            if (!table.name().isEmpty() || table.joinColumns().length + table.inverseJoinColumns().length > 0) {
                return table;
            }
        }
        return place.isMapKey() ? null : place.annotations().get(JoinTable.class);
    }

    private static List<ForeignKey> listOf(@Nullable ForeignKey key) {
        List<ForeignKey> keys = new ArrayList<>();
        if (key != null) {
            keys.add(key);
        }
        return keys;
    }

    String table() {
        return columns.isEmpty() ? "" : columns.get(0).table();
    }

    String constraintName() {
        return foreignKeys.stream()
                .map(ForeignKey::name)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Returns what deleting the referenced row does, or null if the reference is not to be a constraint. */
    ForeignKeyDefinition.@Nullable OnDelete onDelete(ForeignKeyDefinition.OnDelete fallback) {
        for (ForeignKey key : foreignKeys) {
            String definition = (key.foreignKeyDefinition() + " " + key.options()).toLowerCase(Locale.ROOT);
            if (key.value() == ConstraintMode.NO_CONSTRAINT) {
                return null;
            } else if (definition.contains("on delete cascade")) {
                return ForeignKeyDefinition.OnDelete.CASCADE;
            } else if (definition.contains("on delete set null")) {
                return ForeignKeyDefinition.OnDelete.SET_NULL;
            }
        }
        return fallback;
    }
}
