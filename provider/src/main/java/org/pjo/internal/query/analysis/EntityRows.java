package org.pjo.internal.query.analysis;

import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.EntityTable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Column;

/**
 * The tables of one occurrence of an entity. It starts with the one table that has a row for exactly the instances that
 * can occur, and joins each other one when a column of it is first read.
 */
final class EntityRows {
    private final Analysis analysis;
    private final EntityMapping type;
    private final Group group;
    private final String label;
    private final Range anchor;
    private final List<Term> key;

    /** Under table-per-class, the entity of each of the anchor's tables. */
    private final List<EntityMapping> branches;

    private final Map<MappedTable, Range> ranges = new HashMap<>();

    /** Adds the entity's first table to a group. */
    EntityRows(Analysis analysis, EntityMapping type, Group group, String label) {
        this.analysis = analysis;
        this.type = type;
        this.group = group;
        this.label = label;
        boolean perClass = type.inheritance() == InheritanceType.TABLE_PER_CLASS;
        this.branches = perClass
                ? type.family().stream()
                        .filter(entity -> entity.table().physical())
                        .toList()
                : List.of(type);
        this.anchor = analysis.range(
                label, branches.stream().map(entity -> entity.table().stored()).toList(), null);
        (perClass ? lineage(type) : List.of(type)).forEach(entity -> ranges.put(entity.table(), anchor));
        this.key = type.table().primaryKey().stream().<Term>map(this::column).toList();
        group.ranges().add(anchor);
    }

    private static List<EntityMapping> lineage(EntityMapping type) {
        List<EntityMapping> all = new ArrayList<>(type.family());
        for (EntityMapping above = type.parent(); above != null; above = above.parent()) {
            all.add(above);
        }
        return all;
    }

    EntityMapping type() {
        return type;
    }

    Range anchor() {
        return anchor;
    }

    List<EntityMapping> branches() {
        return branches;
    }

    /** Returns the entity, with the rows of other classes in its table left out. */
    Value.Entity restricted() {
        if (type.inheritance() == InheritanceType.SINGLE_TABLE && type.parent() != null) {
            group.conditions().add(EntityTypes.hasDiscriminatorOf(this, type));
        }
        return new Value.Entity(type, key, () -> this, Value.Reach.DIRECT, null);
    }

    Term.Field column(MappedColumn column) {
        Range range = range(column.table());
        if (range != anchor || type.inheritance() != InheritanceType.TABLE_PER_CLASS) {
            return new Term.Field(range, List.of(column.stored()));
        }
        List<@Nullable Column> copies = new ArrayList<>();
        for (EntityMapping branch : branches) {
            MappedColumn copy = branch.local(column);
            copies.add(copy.table() == branch.table() ? copy.stored() : null);
        }
        return new Term.Field(anchor, copies);
    }

    Term row(MappedTable table) {
        return new Term.RowOf(range(table));
    }

    /** Returns the row from which the persistence context makes the entity. */
    Term rootRow() {
        return row(type.rootTable());
    }

    Range range(MappedTable table) {
        Range range = ranges.get(table);
        if (range == null) {
            range = analysis.range(label, List.of(table.stored()), null);
            ranges.put(table, range);
            Group into = group;
            if (!type.tables().contains(new EntityTable(table, false))) {
                into = new Group(true);
                group.optional().add(into);
            }
            into.ranges().add(range);
            into.conditions().addAll(Terms.equalities(new Rows.OfTable(range).columns(table.primaryKey()), key));
        }
        return range;
    }
}
