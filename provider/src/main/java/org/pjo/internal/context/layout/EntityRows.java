package org.pjo.internal.context.layout;

import jakarta.persistence.InheritanceType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** Finds entities of one type by columns other than their id, in one of the tables that they lie in. */
public final class EntityRows {
    private final Hierarchy hierarchy;
    private final Lookup lookup;
    private final int[] idSlots;
    private final boolean rootTable;
    private final EntityMapping member;

    private EntityRows(Hierarchy hierarchy, EntityMapping member, List<MappedColumn> columns) {
        this.hierarchy = hierarchy;
        this.member = member;
        lookup = new Lookup(columns.stream().map(member::local).toList());
        idSlots = Lookup.slots(lookup.mapped().primaryKey());
        rootTable = lookup.mapped() == member.rootTable();
    }

    /** Returns one for each table that has the columns: several only under table-per-class. */
    static EntityRows[] of(Hierarchy hierarchy, List<MappedColumn> columns) {
        EntityMapping type = hierarchy.type();
        if (type.inheritance() != InheritanceType.TABLE_PER_CLASS) {
            return new EntityRows[] {new EntityRows(hierarchy, type, columns)};
        }
        return type.family().stream()
                .filter(member -> member.table().physical())
                .map(member -> new EntityRows(hierarchy, member, columns))
                .toArray(EntityRows[]::new);
    }

    Lookup lookup() {
        return lookup;
    }

    MappedColumn local(MappedColumn column) {
        return member.local(column);
    }

    /** Returns the root row of the entity that a found row belongs to, or null if that is of another type. */
    @Nullable
    DBPersistable rootRow(DBPersistable row, View view) {
        DBPersistable root = rootTable ? row : hierarchy.row(view, Objects.requireNonNull(Keys.in(row, idSlots)));
        EntityMapping type = hierarchy.type();
        if (root == null || type.parent() == null) {
            return root;
        }
        return hierarchy.layoutOf(root, view).mapping().isA(type) ? root : null;
    }
}
