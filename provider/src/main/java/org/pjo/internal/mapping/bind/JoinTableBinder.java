package org.pjo.internal.mapping.bind;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.JoinTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.mapping.ToManyAttribute;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/** Makes join tables and collection tables. */
final class JoinTableBinder {
    private static final ForeignKeyDefinition.OnDelete RESTRICT = ForeignKeyDefinition.OnDelete.RESTRICT;

    private final Binding binding;
    private final Map<String, List<Place>> defaulted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    JoinTableBinder(Binding binding) {
        this.binding = binding;
    }

    Link.JoinRow joinTable(Place place, Association.Relationship relationship, boolean plural) {
        JoinTable declared = JoinSpec.tableAt(place);
        EntityMapping target = relationship.target();
        String fallback = binding.naming.joinTable(
                place.declarer().table().name(), target.table().name(), place.name());
        // Hibernate takes a collection table's name and columns for a join table's.
        CollectionTable standIn = declared == null ? place.annotations().get(CollectionTable.class) : null;
        String name = standIn == null ? "" : standIn.name();
        MappedTable table = table(place, declared == null ? name : declared.name(), fallback, "@JoinTable");
        JoinSpec toElement = JoinSpec.of(List.of(), null);
        JoinSpec toOwner =
                standIn == null ? toElement : JoinSpec.of(List.of(standIn.joinColumns()), standIn.foreignKey());
        if (declared != null) {
            toOwner = JoinSpec.of(List.of(declared.joinColumns()), declared.foreignKey());
            toElement = JoinSpec.of(List.of(declared.inverseJoinColumns()), declared.inverseForeignKey());
            TableDeclarations.constrain(
                    binding, table, place.owner(), declared.uniqueConstraints(), declared.indexes());
            if (declared.check().length > 0) {
                TableDeclarations.warnOfCheck(place);
            }
        }
        Reference toSource = toOwner(place, table, toOwner, plural ? ownerPrefix(place, target) + "_" : "");
        Reference toTarget = new JoinColumnBinder(binding, place, target, toElement)
                .addTo(table, column -> place.name() + "_" + column, JoinColumnBinder.Nulls.NEVER, RESTRICT);
        if (toSource.columns().equals(toTarget.columns())) {
            throw place.refuse("both sides of its join table use " + toTarget.columns()
                    + ". Name the columns with joinColumns and inverseJoinColumns.");
        }
        if (relationship.exclusive()) {
            JoinColumnBinder.makeUnique(toTarget.columns());
        }
        table.clusterBy(toSource.columns(), !plural);
        return new Link.JoinRow(table, toSource, toTarget);
    }

    /** The columns that refer to the owner are named after the inverse attribute, if there is one. */
    private String ownerPrefix(Place place, EntityMapping target) {
        for (Attribute attribute : target.attributes()) {
            if (attribute instanceof ToManyAttribute inverse
                    && place.path().equals(inverse.relationship().mappedBy())
                    && inverse.target().isA(place.declarer())) {
                return inverse.name();
            }
        }
        return place.declarer().name();
    }

    Reference collectionTable(Place place) {
        CollectionTable declared = place.annotations().get(CollectionTable.class);
        JoinTable override = JoinSpec.tableAt(place);
        String name = "";
        JoinSpec toOwner = JoinSpec.of(List.of(), null);
        if (override != null) {
            name = override.name();
            toOwner = JoinSpec.of(List.of(override.joinColumns()), override.foreignKey());
        } else if (declared != null) {
            name = declared.name();
            toOwner = JoinSpec.of(List.of(declared.joinColumns()), declared.foreignKey());
        }
        String entity = place.declarer().name();
        MappedTable table = table(place, name, entity + "_" + binding.naming.stem(place), "@CollectionTable");
        if (declared != null) {
            TableDeclarations.constrain(
                    binding, table, place.owner(), declared.uniqueConstraints(), declared.indexes());
        }
        Reference toSource = toOwner(place, table, toOwner, entity + "_");
        table.clusterBy(toSource.columns(), false);
        return toSource;
    }

    private Reference toOwner(Place place, MappedTable table, JoinSpec spec, String prefix) {
        return new JoinColumnBinder(binding, place, place.draft().mapping, spec)
                .addTo(
                        table,
                        column -> prefix + column,
                        JoinColumnBinder.Nulls.NEVER,
                        HibernateAnnotations.onDelete(place.annotations()));
    }

    private MappedTable table(Place place, String declared, String fallback, String annotation) {
        String name = binding.name(declared, fallback);
        if (declared.isBlank()) {
            List<Place> users = defaulted.computeIfAbsent(name, key -> new ArrayList<>());
            for (Place other : users) {
                if (!other.path().equals(place.path())) {
                    throw place.refuse("both it and " + other + " would be kept in the table " + name
                            + ". Name another table for one of them with " + annotation + ".");
                }
            }
            users.add(place);
        }
        return binding.table(name, true);
    }
}
