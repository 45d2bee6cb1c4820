package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.EntityTable;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Resolves a bulk delete, which takes an entity's other tables and the rows of the collections that it owns with it. */
final class Deletes {
    private Deletes() {}

    static Command resolve(Scope scope, Value.Entity target) {
        Map<MappedTable, Set<Reference>> dependents = new LinkedHashMap<>();
        for (EntityMapping member : target.type().family()) {
            for (EntityTable table : member.tables().subList(1, member.tables().size())) {
                add(new Reference(table.table().primaryKey(), target.type().id().columns()), dependents);
            }
            addCollections(member, dependents);
        }
        Term root = target.rows().get().rootRow();
        List<Term> lists = new ArrayList<>();
        for (Map.Entry<MappedTable, Set<Reference>> dependent : dependents.entrySet()) {
            for (Reference reference : dependent.getValue()) {
                MappedTable table = dependent.getKey();
                Range range = scope.analysis.range(table.name(), List.of(table.stored()), null);
                Group group = new Group(false);
                group.ranges().add(range);
                group.conditions()
                        .addAll(Terms.equalities(
                                new Rows.OfTable(range).columns(reference.columns()),
                                target.columns(reference.referenced())));
                Term row = new Term.RowOf(range);
                lists.add(new Term.Collect(Query.Block.of(group, List.of(row)), row));
            }
        }
        List<Term> read = new ArrayList<>(lists);
        read.add(root);
        return new Command.Delete(Query.Block.of(scope.group, read), root, lists);
    }

    private static void addCollections(ManagedMapping owner, Map<MappedTable, Set<Reference>> dependents) {
        for (Attribute attribute : owner.attributes()) {
            if (attribute instanceof EmbeddedAttribute embedded) {
                addCollections(embedded.embeddable(), dependents);
            } else if (attribute instanceof ElementCollectionAttribute elements) {
                add(elements.toSource(), dependents);
            } else if (attribute instanceof Association association
                    && association.owning()
                    && association.link() instanceof Link.JoinRow row) {
                add(row.toSource(), dependents);
            }
        }
    }

    private static void add(Reference reference, Map<MappedTable, Set<Reference>> dependents) {
        dependents
                .computeIfAbsent(reference.table(), table -> new LinkedHashSet<>())
                .add(reference);
    }
}
