package org.pjo.internal.mapping.bind;

import jakarta.persistence.FetchType;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.mapping.ToOneAttribute;

/** Binds many-to-one and one-to-one attributes. */
final class ToOneBinder {
    private final Binding binding;
    private final JoinTableBinder joinTables;

    ToOneBinder(Binding binding, JoinTableBinder joinTables) {
        this.binding = binding;
        this.joinTables = joinTables;
    }

    /** Makes the attribute, whose columns {@link #link} adds. */
    ToOneAttribute declare(Place place, Relationships.Declared declared, @Nullable String mapsId) {
        Association.Relationship relationship = Relationships.resolve(binding, place, declared, place.rawType());
        boolean optional = declared.optional() && place.role() != Place.Role.ID;
        return new ToOneAttribute(place.site(declared.fetch() == FetchType.LAZY, optional), relationship, mapsId);
    }

    void linkLater(Place place, ToOneAttribute attribute) {
        if (place.entity() == null) {
            return;
        }
        if (attribute.relationship().mappedBy() == null) {
            binding.later(Binding.Phase.TO_ONE, () -> {
                if (JoinColumnBinder.findsReferenced(binding, attribute.target(), JoinSpec.at(place))) {
                    link(place, attribute);
                } else {
                    binding.later(Binding.Phase.LATE_TO_ONE, () -> link(place, attribute));
                }
            });
        } else if (place.inCollection()) {
            throw place.refuse("an embeddable in a collection can hold only the owning side. Remove mappedBy.");
        } else {
            binding.later(
                    Binding.Phase.INVERSE,
                    () -> attribute.store(
                            Relationships.inverse(place, attribute.relationship(), false), List.of(), List.of()));
        }
    }

    /** Stores the owning side. The target's id must be bound. */
    void link(Place place, ToOneAttribute attribute) {
        boolean inKey = place.role() == Place.Role.ID || attribute.mapsId() != null;
        List<PrimaryKeyJoinColumn> onKeys = place.annotations().all(PrimaryKeyJoinColumn.class);
        JoinSpec spec = JoinSpec.at(place);
        if (JoinSpec.tableAt(place) != null) {
            if (inKey || place.inCollection()) {
                throw place.refuse("it must be stored in a join column here. Remove @JoinTable.");
            }
            attribute.store(joinTables.joinTable(place, attribute.relationship(), false), List.of(), List.of());
        } else if (!inKey && joinsOnOwnKey(place, attribute, spec)) {
            linkByKeys(place, attribute, spec);
        } else if (onKeys.isEmpty()
                || !spec.columns().isEmpty()
                || (!inKey && !attribute.oneToOne() && onKeys.get(0).name().isEmpty())) {
            linkByColumns(place, attribute, spec, false);
        } else if (inKey) {
            linkByColumns(place, attribute, JoinSpec.ofPrimaryKey(onKeys, null), true);
        } else {
            linkByKeys(place, attribute, JoinSpec.ofPrimaryKey(onKeys, null));
        }
    }

    /** Hibernate reads a one-to-one whose join columns are the id's own as one on the primary keys. */
    private boolean joinsOnOwnKey(Place place, ToOneAttribute attribute, JoinSpec spec) {
        List<MappedColumn> ownKey = place.draft().mapping.table().primaryKey();
        return attribute.oneToOne()
                && !place.inCollection()
                && spec.table().isEmpty()
                && spec.columns().size() == ownKey.size()
                && ownKey.stream()
                        .allMatch(key -> !binding.lentKeyColumns.contains(key)
                                && spec.columns().stream()
                                        .anyMatch(part ->
                                                binding.name(part.name()).equalsIgnoreCase(key.name())));
    }

    private void linkByKeys(Place place, ToOneAttribute attribute, JoinSpec spec) {
        List<MappedColumn> ownKey = place.draft().mapping.table().primaryKey();
        JoinColumnBinder columns = new JoinColumnBinder(binding, place, attribute.target(), spec);
        boolean onOwnKey = attribute.oneToOne() && columns.parts().size() == ownKey.size();
        Reference toTarget = columns.from(
                onOwnKey ? ownKey : Collections.nCopies(columns.parts().size(), ownKey.get(0)));
        if (toTarget.columns().equals(ownKey)) {
            if (!toTarget.toPrimaryKey()) {
                toTarget.table().add(new MappedTable.ReferenceSpec("", toTarget, null));
            }
            attribute.store(new Link.TargetKey(new Reference(toTarget.referenced(), ownKey)), List.of(), List.of());
        } else {
            toTarget.table().add(new MappedTable.ReferenceSpec("", toTarget, null));
            attribute.store(new Link.SourceKey(toTarget), List.of(), List.of());
        }
    }

    private void linkByColumns(Place place, ToOneAttribute attribute, JoinSpec spec, boolean namedAsTarget) {
        MappedTable table = TableDeclarations.tableFor(binding, place, spec.table());
        JoinColumnBinder columns = new JoinColumnBinder(binding, place, attribute.target(), spec);
        JoinColumnBinder.Nulls nulls =
                attribute.optional() ? JoinColumnBinder.Nulls.AS_DECLARED : JoinColumnBinder.Nulls.NEVER;
        boolean singleKeyColumn = place.isMapKey() && columns.parts().size() == 1;
        String prefix = binding.naming.stem(place) + (place.isMapKey() ? "_KEY_" : "_");
        Reference toTarget = columns.addTo(
                table,
                column -> singleKeyColumn ? place.name() + "_KEY" : (namedAsTarget ? "" : prefix) + column,
                place.sharesRows(table) ? JoinColumnBinder.Nulls.ALLOWED : nulls,
                HibernateAnnotations.onDelete(place.annotations()));
        boolean id = place.role() == Place.Role.ID;
        List<MappedColumn> inserted = new ArrayList<>();
        List<MappedColumn> updated = new ArrayList<>();
        for (int i = 0; i < toTarget.columns().size(); i++) {
            MappedColumn column = toTarget.columns().get(i);
            JoinSpec.Part part = columns.parts().get(i);
            boolean writtenById = attribute.mapsId() != null || (!id && binding.lentKeyColumns.contains(column));
            if (id || (part.insertable() && !writtenById)) {
                inserted.add(column);
            }
            boolean key = id
                    || writtenById
                    || (!place.inCollection() && table.primaryKey().contains(column));
            if (part.updatable() && !key && !AttributeBinder.frozen(binding, place)) {
                updated.add(column);
            }
        }
        if (attribute.oneToOne() && !id && inserted.size() == toTarget.columns().size()) {
            JoinColumnBinder.makeUnique(toTarget.columns());
        }
        attribute.store(new Link.SourceKey(toTarget), inserted, updated);
    }
}
