package org.pjo.internal.mapping.bind;

import jakarta.persistence.Index;
import jakarta.persistence.UniqueConstraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.EntityTable;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.text.Suggestions;

/** Applies what the table annotations have in common, and finds the table that a column names. */
final class TableDeclarations {
    private TableDeclarations() {}

    static void warnOfCheck(Object where) {
        Binding.warn("The check constraint of " + (where instanceof Class<?> type ? type.getName() : where)
                + " is SQL, which PJO does not evaluate. Use Bean Validation or a life-cycle callback.");
    }

    /** Adds the indexes and unique constraints once all columns are known, since a name may be an attribute's. */
    static void constrain(
            Binding binding, MappedTable table, ManagedMapping owner, UniqueConstraint[] constraints, Index[] indexes) {
        binding.later(Binding.Phase.CHECK, () -> {
            for (UniqueConstraint constraint : constraints) {
                add(binding, table, owner, constraint.name(), List.of(constraint.columnNames()), true);
            }
            for (Index index : indexes) {
                List<String> names = Arrays.stream(index.columnList().split(","))
                        .map(String::strip)
                        .toList();
                add(binding, table, owner, index.name(), names, index.unique());
            }
        });
    }

    private static void add(
            Binding binding, MappedTable table, ManagedMapping owner, String name, List<String> terms, boolean unique) {
        if (terms.isEmpty() || terms.contains("")) {
            throw Binding.refuse(
                    owner.javaType(), "an index or unique constraint lacks a column name. List its columns.");
        }
        List<String> columns = new ArrayList<>();
        List<String> descending = new ArrayList<>();
        for (String ordered : terms) {
            String term = ordered.replaceFirst("(?i)\\s+(asc|desc)$", "");
            int start = columns.size();
            String column = binding.name(term);
            Attribute attribute = table.column(column) == null ? owner.attributeAt(term) : null;
            if (attribute != null
                    && !attribute.columns().isEmpty()
                    && attribute.columns().get(0).table() == table) {
                attribute.columns().forEach(each -> columns.add(each.name()));
            } else {
                columns.add(column);
            }
            if (ordered.matches("(?is).*\\sdesc")) {
                descending.addAll(columns.subList(start, columns.size()));
            }
        }
        table.add(new MappedTable.IndexSpec(name.isEmpty() ? "" : binding.name(name), columns, unique, descending));
    }

    static MappedTable tableFor(Binding binding, Place place, String declared) {
        if (declared.isBlank() || place.inCollection() || place.entity() == null) {
            return place.table();
        }
        return tableOf(binding, place.draft().mapping, declared, place);
    }

    static MappedTable tableOf(Binding binding, EntityMapping entity, String declared, Place place) {
        if (declared.isBlank()) {
            return entity.table();
        }
        String name = binding.name(declared);
        List<String> names = new ArrayList<>();
        for (EntityTable candidate : entity.tables()) {
            if (candidate.table().name().equalsIgnoreCase(name)) {
                return candidate.table();
            }
            names.add(candidate.table().name());
        }
        throw place.refuse(entity + " has no table '" + name + "'." + Suggestions.didYouMean(name, names)
                + " Declare it with @SecondaryTable.");
    }
}
