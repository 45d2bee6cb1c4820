package org.pjo.internal.mapping.bind;

import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdShape;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/** Pairs declared join columns with the columns that they refer to, and adds them to a table. */
final class JoinColumnBinder {
    private final Binding binding;
    private final Object where;
    private final EntityMapping target;
    private final JoinSpec spec;
    private final List<MappedColumn> referenced;
    private final List<JoinSpec.Part> parts = new ArrayList<>();

    /** Resolves the columns of a reference to an entity whose id is bound. */
    JoinColumnBinder(Binding binding, Object where, EntityMapping target, JoinSpec spec) {
        this.binding = binding;
        this.where = where;
        this.target = target;
        this.spec = spec;
        boolean named =
                spec.columns().stream().anyMatch(part -> !part.referenced().isEmpty());
        this.referenced = named ? byReferencedName() : byPosition();
    }

    /** Tells whether the target has, so far, each column that the join columns name. */
    static boolean findsReferenced(Binding binding, EntityMapping target, JoinSpec spec) {
        return spec.columns().stream()
                .map(JoinSpec.Part::referenced)
                .allMatch(name -> name.isEmpty()
                        || target.tables().stream()
                                .anyMatch(each -> each.table().column(binding.name(name)) != null));
    }

    private List<MappedColumn> byPosition() {
        List<MappedColumn> key = target.table().primaryKey();
        if (spec.columns().isEmpty()) {
            parts.addAll(Collections.nCopies(key.size(), JoinSpec.Part.DEFAULT));
            return key;
        }
        if (spec.columns().size() != key.size()) {
            throw Binding.refuse(
                    where,
                    "it has " + spec.columns().size() + " join columns, but the key of " + target + " is " + key
                            + ". Declare one for each.");
        }
        List<JoinSpec.Part> left = new ArrayList<>(spec.columns());
        Map<MappedColumn, JoinSpec.Part> namesakes = new HashMap<>();
        for (MappedColumn column : key) {
            for (JoinSpec.Part part : spec.columns()) {
                if (binding.name(part.name()).equalsIgnoreCase(column.name()) && left.remove(part)) {
                    namesakes.put(column, part);
                }
            }
        }
        for (int position : pairingOrder(target.id().shape(), 0)) {
            namesakes.computeIfAbsent(key.get(position), column -> left.remove(0));
        }
        key.forEach(column -> parts.add(namesakes.get(column)));
        return key;
    }

    /** Returns a key's positions in the order in which Hibernate pairs them: by name, but a record's as declared. */
    private static List<Integer> pairingOrder(IdShape shape, int first) {
        if (!(shape instanceof IdShape.Composite composite)) {
            return List.of(first);
        }
        Map<String, List<Integer>> byName = shape.javaType().isRecord() ? new LinkedHashMap<>() : new TreeMap<>();
        int next = first;
        for (IdShape.Part part : composite.parts()) {
            byName.put(part.property().name(), pairingOrder(part.shape(), next));
            next += part.shape().types().size();
        }
        return byName.values().stream().flatMap(List::stream).toList();
    }

    private List<MappedColumn> byReferencedName() {
        List<MappedTable> tables = new ArrayList<>(List.of(target.table()));
        target.tables().forEach(each -> tables.add(each.table()));
        for (MappedTable table : tables) {
            Map<MappedColumn, JoinSpec.Part> found = new LinkedHashMap<>();
            for (JoinSpec.Part part : spec.columns()) {
                MappedColumn column = find(table, part.referenced());
                if (column != null) {
                    found.put(column, part);
                }
            }
            if (found.size() == spec.columns().size()) {
                boolean isKey = found.keySet().equals(new HashSet<>(table.primaryKey()));
                List<MappedColumn> columns = isKey ? table.primaryKey() : List.copyOf(found.keySet());
                columns.forEach(column -> parts.add(found.get(column)));
                return columns;
            }
        }
        List<String> wanted =
                spec.columns().stream().map(JoinSpec.Part::referenced).toList();
        List<String> known =
                target.table().columns().stream().map(MappedColumn::name).toList();
        throw Binding.refuse(
                where,
                "its join columns refer to " + wanted + ", but the columns of " + target + " are " + known
                        + ". Give each join column one of those as its referencedColumnName.");
    }

    private @Nullable MappedColumn find(MappedTable table, String name) {
        MappedColumn column = table.column(binding.name(name));
        if (column == null && binding.draftOf(target).attributes.get(name) instanceof BasicAttribute attribute) {
            return attribute.column().table() == table ? attribute.column() : null;
        }
        return column;
    }

    /** Returns the declaration of each column, in the order of the reference. */
    List<JoinSpec.Part> parts() {
        return parts;
    }

    /** Pairs the referenced columns with columns that exist already. */
    Reference from(List<MappedColumn> existing) {
        if (existing.size() != referenced.size()) {
            throw Binding.refuse(where, "it joins " + existing + " to " + referenced + ", which differ in number.");
        }
        List<MappedColumn> columns = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            MappedColumn named =
                    existing.get(0).table().column(binding.name(parts.get(i).name()));
            columns.add(named == null ? existing.get(i) : named);
        }
        return new Reference(columns, referenced);
    }

    /** How far the declared nullability counts. */
    enum Nulls {
        AS_DECLARED,
        NEVER,
        ALLOWED
    }

    /** Adds the columns, and a foreign key unless the target's rows may lie in any of several tables. */
    Reference addTo(
            MappedTable table, UnaryOperator<String> defaultName, Nulls nulls, ForeignKeyDefinition.OnDelete onDelete) {
        List<MappedColumn> columns = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            JoinSpec.Part part = parts.get(i);
            MappedColumn source = referenced.get(i);
            ColumnDefinition definition = source.definition()
                    .withName(binding.name(part.name(), defaultName.apply(source.name())))
                    .withSequence(null)
                    .withDefault(null)
                    .withNullable(nulls == Nulls.AS_DECLARED ? part.nullable() : nulls == Nulls.ALLOWED);
            MappedColumn column = table.add(definition, source, where.toString());
            if (columns.contains(column)) {
                throw Binding.refuse(where, "it uses the join column " + column + " twice. Give each its own name.");
            }
            if (!definition.nullable() && part.insertable()) {
                column.redefine(column.definition().withNullable(false));
            }
            columns.add(column);
        }
        Reference reference = new Reference(columns, referenced);
        if (parts.stream().anyMatch(JoinSpec.Part::unique)) {
            makeUnique(columns);
        }
        if (!reference.toPrimaryKey()) {
            makeUnique(referenced);
        }
        boolean spread = target.inheritance() == InheritanceType.TABLE_PER_CLASS
                && (!target.children().isEmpty() || target.isAbstract());
        String name = spec.constraintName();
        table.add(new MappedTable.ReferenceSpec(
                name.isEmpty() ? "" : binding.name(name), reference, spread ? null : spec.onDelete(onDelete)));
        return reference;
    }

    static void makeUnique(List<MappedColumn> columns) {
        List<String> names = columns.stream().map(MappedColumn::name).toList();
        columns.get(0).table().add(new MappedTable.IndexSpec("", names, true));
    }
}
