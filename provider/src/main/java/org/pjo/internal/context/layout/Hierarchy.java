package org.pjo.internal.context.layout;

import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.ColumnValues;
import org.pjo.store.internal.row.DBPersistable;

/** Finds the rows of an entity and its subclasses, and tells which class a row is of. */
public final class Hierarchy {
    /** Among more classes than this, decoding and hashing a discriminator is quicker than trying each. */
    private static final int MOST_MARKS = 8;

    private final Layouts layouts;
    private final EntityMapping type;
    private final Lookup[] rootTables;
    private final @Nullable Discriminator discriminator;
    private final Map<Object, EntityMapping> byDiscriminator = new HashMap<>();
    private final Map<EntityMapping, Lookup> ownTables = new HashMap<>();
    private final Mark[] marks;
    private final boolean alone;
    private final boolean tablePerClass;

    /** A class with the stored form of its discriminator. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Mark(EntityMapping member, byte[] encoded) {}

    @NotInlined
    Hierarchy(Layouts layouts, EntityMapping type) {
        this.layouts = layouts;
        this.type = type;
        discriminator = type.discriminator();
        alone = type.root().children().isEmpty();
        tablePerClass = type.inheritance() == InheritanceType.TABLE_PER_CLASS;
        List<Lookup> roots = new ArrayList<>();
        List<Mark> marked = new ArrayList<>();
        for (EntityMapping member : type.root().family()) {
            Object value = member.discriminatorValue();
            if (value != null) {
                byDiscriminator.put(value, member);
                if (discriminator != null && member.isA(type) && !member.isAbstract()) {
                    marked.add(new Mark(
                            member, ColumnValues.encode(discriminator.type().toStore(value))));
                }
            }
            if (member.table().physical()) {
                ownTables.put(member, new Lookup(member.table().primaryKey()));
            }
            if (tablePerClass ? member.isA(type) && member.table().physical() : member.parent() == null) {
                roots.add(new Lookup(member.id().columns()));
            }
        }
        rootTables = roots.toArray(new Lookup[0]);
        marks = marked.size() > MOST_MARKS ? new Mark[0] : marked.toArray(new Mark[0]);
    }

    /** Returns the entity. */
    public EntityMapping type() {
        return type;
    }

    /** Tells whether the hierarchy has only one class. */
    public boolean isAlone() {
        return alone;
    }

    /** Tells whether {@link #layoutOf} needs no other row. */
    public boolean tellsClassByRow() {
        return alone || tablePerClass || discriminator != null;
    }

    /** Returns the root row with a key. It may be of another class of the hierarchy. */
    public @Nullable DBPersistable row(View view, Object key) {
        for (Lookup table : rootTables) {
            DBPersistable row = table.first(view, key);
            if (row != null) {
                return row;
            }
        }
        return null;
    }

    /** Returns the key of a root row. */
    public Object keyOf(DBPersistable row) {
        Lookup table = tablePerClass ? ownTable(ownerOf(row)) : rootTables[0];
        return Objects.requireNonNull(table.keyIn(row));
    }

    /** Returns the key of a root row that was found by a key: that very one, unless the column ignores case. */
    public Object keyOf(DBPersistable row, Object foundBy) {
        if (foundBy instanceof Long) {
            return foundBy;
        }
        Object key = keyOf(row);
        return key.equals(foundBy) ? foundBy : key;
    }

    /** Returns the layout of the class that a root row is of. */
    public EntityLayout layoutOf(DBPersistable row, View view) {
        return layouts.of(alone ? type : classOf(row, view));
    }

    private EntityMapping classOf(DBPersistable row, View view) {
        if (tablePerClass) {
            return ownerOf(row);
        }
        if (discriminator == null) {
            return deepestWith(keyOf(row), view);
        }
        int slot = discriminator.column().slot();
        for (Mark mark : marks) {
            if (row.holds(slot, mark.encoded)) {
                return mark.member;
            }
        }
        return markedBy(row, discriminator.type().read(row, slot));
    }

    private EntityMapping markedBy(DBPersistable row, @Nullable Object value) {
        EntityMapping found = byDiscriminator.get(value);
        if (found == null) {
            // A fixed-width column pads its text.
            found = byDiscriminator.get(String.valueOf(value).stripTrailing());
        }
        if (found == null) {
            throw new PersistenceException("Cannot load " + type.root() + " " + Keys.describe(keyOf(row)) + ": no class"
                    + " has the discriminator '" + value + "'. Add its class to the unit, or correct the row.");
        }
        return found;
    }

    private EntityMapping deepestWith(Object key, View view) {
        EntityMapping deepest = type.root();
        // The family lists superclasses first, so one pass descends all the way.
        for (EntityMapping member : type.root().family()) {
            if (member.parent() == deepest && ownTable(member).first(view, key) != null) {
                deepest = member;
            }
        }
        return deepest;
    }

    private EntityMapping ownerOf(DBPersistable row) {
        for (Map.Entry<EntityMapping, Lookup> own : ownTables.entrySet()) {
            if (own.getValue().table().id() == row.table().id()) {
                return own.getKey();
            }
        }
        throw new IllegalStateException(row.table() + " is no table of " + type);
    }

    private Lookup ownTable(EntityMapping member) {
        return Objects.requireNonNull(ownTables.get(member));
    }
}
