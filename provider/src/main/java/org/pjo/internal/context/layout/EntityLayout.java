package org.pjo.internal.context.layout;

import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.Accessor;
import org.pjo.internal.access.References;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.EntityTable;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.validation.Validation;
import org.pjo.store.internal.Changes;

/** All that loads and flushes need to know of one entity class. Callers must not change the arrays that it returns. */
@SuppressWarnings("EnumOrdinal") // Arrays keep the tests on every persist and load to two reads.
public final class EntityLayout {
    private final EntityMapping mapping;
    private final Hierarchy hierarchy;
    private final Accessor accessor;
    private final Shape shape;
    private final References references;
    private final TableLayout[] tables;
    private final Pointer[] pointers;
    private final CollectionLayout[] collections;
    private final int[][] cascades = new int[CascadeType.values().length][];
    private final List<@Nullable Consumer<Object>> checks = new ArrayList<>();
    private final EntityMapping root;
    private final int validated;
    private final int heard;
    private final DeferredColumn[] deferred;
    private final boolean[] watched;
    private final int[] stamped;
    private final int topLevel;
    private final int versionIndex;
    private final @Nullable BasicAttribute simpleId;
    private final int idIndex;
    private final Accessor idAccessor;
    private final boolean keyIsId;
    private final boolean numberId;
    private final boolean plainId;
    private final boolean tiesInstances;
    private final boolean selfContained;
    private final @Nullable FlatRow flat;
    private final @Nullable FieldChanges fieldChanges;
    private final boolean loadsInBatches;
    private final boolean newRowIsSnapshot;
    private final boolean identityId;
    private final UniqueKey[] earlyKeys;
    private final int[] orphanPlaces;
    private final boolean cascadesAtFlush;

    EntityLayout(Layouts layouts, EntityMapping mapping, Validation validation) {
        this.mapping = mapping;
        root = mapping.root();
        hierarchy = layouts.hierarchy(mapping);
        accessor = Shape.accessor(mapping);
        shape = new Shape(mapping.attributes());
        topLevel = shape.topLevel();
        references =
                References.of(mapping.javaType(), Shape.members(mapping.id().attributes()));
        deferred = DeferredColumn.allOf(mapping, references);
        simpleId = mapping.id().simple();
        idIndex = simpleId == null ? -1 : simpleId.index();
        idAccessor = simpleId == null ? accessor : accessor.narrowedTo(idIndex);
        keyIsId = simpleId != null
                && simpleId.type().direct()
                && (simpleId.type().javaType() == String.class
                        || simpleId.type().javaType() == Long.class);
        numberId = simpleId != null
                && simpleId.type().direct()
                && simpleId.type().columnType().isInteger();
        plainId = simpleId != null && mapping.id().derivedFrom().isEmpty();
        BasicAttribute version = mapping.version();
        versionIndex = version == null ? -1 : version.index();
        watched = new boolean[shape.size()];
        tables = new TableLayout[mapping.tables().size()];
        for (int i = 0; i < tables.length; i++) {
            tables[i] = layOut(mapping.tables().get(i));
            tables[i].row().markUpdatable(watched);
        }
        for (int i = 0; i < watched.length; i++) {
            watched[i] = i != versionIndex && (watched[i] || isId(i));
        }
        identityId = mapping.id().generator() instanceof IdGenerator.Identity;
        earlyKeys = identityId ? UniqueKey.allOf(tables) : new UniqueKey[0];
        pointers = Pointer.allOf(layouts, shape, mapping::local).toArray(new Pointer[0]);
        int[] outside = shape.indexesOf(attribute -> attribute instanceof PluralAttribute
                || (attribute instanceof ToOneAttribute toOne && !(toOne.link() instanceof Link.SourceKey)));
        collections = new CollectionLayout[outside.length];
        boolean immediate = true;
        for (int i = 0; i < outside.length; i++) {
            collections[i] = new CollectionLayout(layouts, outside[i], shape.attribute(outside[i]));
            immediate &= collections[i].immediate();
        }
        selfContained = immediate && pointers.length == 0;
        flat = selfContained && tables.length == 1 && deferred.length == 0
                ? FlatRow.of(mapping.javaType(), shape, tables[0].row(), keyIsId ? idIndex : -1)
                : null;
        fieldChanges = tables.length == 1 && deferred.length == 0
                ? FieldChanges.of(
                        accessor,
                        shape,
                        tables[0].row(),
                        watched,
                        shape.indexesOf(mapping.id().attributes()::contains))
                : null;
        tiesInstances = !immediate || deferred.length > 0;
        orphanPlaces = shape.indexesOf(each -> each instanceof Association link && link.orphanRemoval());
        for (CascadeType operation : CascadeType.values()) {
            cascades[operation.ordinal()] = shape.indexesOf(attribute -> cascades(attribute, operation));
        }
        cascadesAtFlush = orphanPlaces.length > 0 || cascades(CascadeType.PERSIST).length > 0;
        stamped = shape.indexesOf(
                each -> each instanceof BasicAttribute basic && basic.stamp() != BasicAttribute.Stamp.NEVER);
        int checked = 0;
        for (Validation.Event event : Validation.Event.values()) {
            checks.add(validation.check(mapping.javaType(), event));
            checked |= checks.get(event.ordinal()) == null ? 0 : 1 << event.ordinal();
        }
        validated = checked;
        int called = 0;
        for (LifecycleEvent event : LifecycleEvent.values()) {
            called |= mapping.callbacks().has(event) ? 1 << event.ordinal() : 0;
        }
        heard = called;
        boolean inert = flat != null && !listensTo(LifecycleEvent.POST_LOAD);
        for (CollectionLayout collection : collections) {
            inert &= collection.shape().isRepeatable();
        }
        loadsInBatches = inert;
        newRowIsSnapshot = flat != null
                && fieldChanges != null
                && (numberId || keyIsId)
                && heard == 0
                && !validates(Validation.Event.PRE_UPDATE)
                && tables[0].row().insertsAllUpdatable();
    }

    private TableLayout layOut(EntityTable own) {
        MappedTable table = own.table();
        Lookup byId = new Lookup(table.primaryKey());
        List<Cell> fixed = RowLayout.keyCells(byId.slots());
        Discriminator discriminator = mapping.discriminator();
        if (discriminator != null && discriminator.column().table() == table) {
            int slot = discriminator.column().slot();
            if (fixed.stream().noneMatch(cell -> cell.slot() == slot)) {
                fixed.add(new Cell.Constant(slot, discriminator.type().toStore(mapping.discriminatorValue())));
            }
        }
        BasicAttribute version = mapping.version();
        int versionSlot = version != null && version.column().table() == table
                ? version.column().slot()
                : Changes.NO_VERSION;
        return new TableLayout(
                table, byId, new RowLayout(table, shape, fixed, mapping::local), versionSlot, own.secondary());
    }

    /** Tells whether an operation cascades along an attribute, or along something inside its values. */
    public static boolean cascades(Attribute attribute, CascadeType operation) {
        if (attribute instanceof Association association) {
            return association.cascades(operation);
        }
        return attribute instanceof ElementCollectionAttribute values && cascadesWithin(values.element(), operation);
    }

    private static boolean cascadesWithin(Attribute attribute, CascadeType operation) {
        return attribute instanceof EmbeddedAttribute embedded
                ? embedded.embeddable().attributes().stream().anyMatch(inner -> cascadesWithin(inner, operation))
                : cascades(attribute, operation);
    }

    /** Returns the mapping. */
    public EntityMapping mapping() {
        return mapping;
    }

    /** Returns the mapping of the hierarchy's root, within which keys are unique. */
    public EntityMapping root() {
        return root;
    }

    /** Returns how rows of this class and its subclasses are found. */
    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** Returns the accessor of the top-level attributes. */
    public Accessor accessor() {
        return accessor;
    }

    /** Returns the flat form of the attributes. */
    public Shape shape() {
        return shape;
    }

    /** Returns the maker of lazy references. */
    public References references() {
        return references;
    }

    /** Returns the tables, the root table first. */
    public TableLayout[] tables() {
        return tables;
    }

    /** Returns the position in {@link #tables} of a table, or -1. */
    public int indexOf(MappedTable table) {
        for (int i = 0; i < tables.length; i++) {
            if (tables[i].mapped() == table) {
                return i;
            }
        }
        return -1;
    }

    /** Returns the to-ones that have columns in the entity's rows. */
    public Pointer[] pointers() {
        return pointers;
    }

    /** Returns the attributes that are stored outside the entity's rows. */
    public CollectionLayout[] collections() {
        return collections;
    }

    /** Returns the places of the attributes along which an operation cascades. */
    public int[] cascades(CascadeType operation) {
        return cascades[operation.ordinal()];
    }

    /** Returns the places of the attributes that are given the current time. */
    public int[] stamped() {
        return stamped;
    }

    /** Returns the attributes that need not be decoded before they are used. */
    public DeferredColumn[] deferred() {
        return deferred;
    }

    /** Returns the place of the version, or -1. */
    public int versionIndex() {
        return versionIndex;
    }

    /** Returns the id attribute if it is the only one and is basic. */
    public @Nullable BasicAttribute simpleId() {
        return simpleId;
    }

    /** Tells whether a database would make the id by inserting the row. */
    public boolean hasIdentityId() {
        return identityId;
    }

    /** Returns the unique keys that are looked at as an entity is persisted, which are none without an identity id. */
    public UniqueKey[] earlyKeys() {
        return earlyKeys;
    }

    /** Tells whether an instance can be filled without any other entity and without a lazy collection. */
    public boolean selfContained() {
        return selfContained;
    }

    /** Returns the row if it is all that an instance needs, but for eager collections of values. */
    public @Nullable FlatRow flat() {
        return flat;
    }

    /** Tells whether the row is {@link #flat} and loading runs no application code but the constructor. */
    public boolean loadsInBatches() {
        return loadsInBatches;
    }

    /** Tells whether the row of an insert can stand in for a snapshot, if it {@link FlatRow#keeps} the values. */
    public boolean newRowIsSnapshot() {
        return newRowIsSnapshot;
    }

    /** Returns the quick way to update an instance, if the class has one. */
    public @Nullable FieldChanges fieldChanges() {
        return fieldChanges;
    }

    /** Tells whether the id is one basic attribute that is not derived from another entity. */
    public boolean plainId() {
        return plainId;
    }

    /** Tells whether a loaded instance can refer to its context, through a lazy collection or field. */
    public boolean tiesInstances() {
        return tiesInstances;
    }

    /** Tells whether a flush has to follow associations, to persist targets or to remove orphans. */
    public boolean cascadesAtFlush() {
        return cascadesAtFlush;
    }

    /** Returns the places of the associations that have orphan removal. */
    public int[] orphanPlaces() {
        return orphanPlaces;
    }

    /** Tells whether the attribute at a place is part of the id. */
    public boolean isId(int index) {
        return mapping.id().attributes().contains(shape.attribute(shape.top(index)));
    }

    /** Tells whether a change to the attribute at a place makes the entity dirty. */
    public boolean watched(int index) {
        return watched[index];
    }

    /** Tells whether an event has a Bean Validation check. */
    public boolean validates(Validation.Event event) {
        return (validated & (1 << event.ordinal())) != 0;
    }

    /** Runs an event's Bean Validation check, if there is one. */
    public void validate(Validation.Event event, Object instance) {
        if (validated != 0 && validates(event)) {
            References.loadFields(instance);
            Objects.requireNonNull(checks.get(event.ordinal())).accept(instance);
        }
    }

    /** Tells whether any event has a callback. */
    public boolean listens() {
        return heard != 0;
    }

    /** Tells whether an event has a callback. */
    public boolean listensTo(LifecycleEvent event) {
        return heard != 0 && (heard & (1 << event.ordinal())) != 0;
    }

    /** Returns the flat values of an instance. */
    public @Nullable Object[] read(Object instance) {
        @Nullable Object[] values = new Object[shape.size()];
        read(instance, values);
        return values;
    }

    /** Puts the flat values of an instance into an array, which must be empty if there are embeddables. */
    public void read(Object instance, @Nullable Object[] values) {
        accessor.read(instance, values);
        shape.spread(values);
    }

    /** Returns the value at a place; null if an embeddable on the way is null. */
    public @Nullable Object get(Object instance, int index) {
        return index < topLevel ? accessor.get(instance, index) : shape.get(accessor, instance, index);
    }

    /** Sets the value at a place, making any embeddable on the way that is missing or is a record. */
    public void set(Object instance, int index, @Nullable Object value) {
        if (index < topLevel) {
            accessor.set(instance, index, value);
        } else {
            shape.set(accessor, instance, index, value);
        }
    }

    /** Puts a key among flat values if it is the id as it stands, which then need not be read. */
    public void putId(Object key, @Nullable Object[] values) {
        if (keyIsId) {
            values[idIndex] = key;
        }
    }

    /** Returns the key that an instance has now, or null if a part of its id is missing. */
    public @Nullable Object keyOf(Object instance) {
        if (simpleId != null) {
            Object id = idAccessor.get(instance, idIndex);
            if (numberId && id instanceof Integer number) {
                return number.longValue();
            }
            Object stored = id == null ? null : simpleId.type().toStore(id);
            return stored == null ? null : Keys.of(stored);
        }
        Object id = mapping.id().of(instance);
        return id == null ? null : Keys.ofAll(mapping.id().toKey(id));
    }

    /** Tells whether an instance, whose flat values have just been read, has a key. */
    public boolean hasKey(Object instance, @Nullable Object[] values, Object key) {
        if (numberId && values[idIndex] instanceof Number id && key instanceof Long number) {
            return id.longValue() == number;
        }
        return key.equals(keyOf(instance));
    }

    /** Tells whether an attribute that an update would write, or the id, differs from a snapshot. */
    public boolean changed(Object instance, @Nullable Object[] snapshot) {
        if (fieldChanges != null) {
            return fieldChanges.find(instance, snapshot) != 0;
        }
        int i = accessor.nextDifference(instance, snapshot, 0);
        for (; i >= 0; i = accessor.nextDifference(instance, snapshot, i + 1)) {
            if (watched[i] && shape.differs(i, accessor.get(instance, i), snapshot[i])) {
                return true;
            }
        }
        if (snapshot.length > topLevel) {
            @Nullable Object[] values = read(instance);
            for (i = topLevel; i < values.length; i++) {
                if (watched[i] && shape.differs(i, values[i], snapshot[i])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the key that an instance has in columns other than its id, which another table refers to. */
    public @Nullable Object keyIn(List<MappedColumn> columns, Object key, Object instance, Referents referents) {
        References.loadFields(instance);
        @Nullable Object[] values = read(instance);
        @Nullable Object[] found = new Object[columns.size()];
        for (int i = 0; i < found.length; i++) {
            MappedColumn column = mapping.local(columns.get(i));
            int part = column.table().primaryKey().indexOf(column);
            found[i] = part >= 0 ? Keys.part(key, part) : storeValue(column, key, values, referents);
        }
        return Keys.ofAll(found);
    }

    private @Nullable Object storeValue(
            MappedColumn column, Object key, @Nullable Object[] values, Referents referents) {
        for (int i = 0; i < values.length; i++) {
            Attribute attribute = shape.attribute(i);
            if (attribute instanceof BasicAttribute basic && basic.column() == column) {
                return basic.type().toStore(values[i]);
            }
            if (attribute instanceof ToOneAttribute toOne && toOne.columns().contains(column)) {
                Reference reference = ((Link.SourceKey) toOne.link()).toTarget();
                return new Cell.Foreign(
                                column.slot(),
                                i,
                                toOne,
                                reference,
                                toOne.columns().indexOf(column))
                        .value(key, values, 0, referents);
            }
        }
        return null;
    }

    /** Names an instance for a message. */
    public String describe(@Nullable Object key) {
        return key == null ? mapping.name() : mapping.name() + " " + Keys.describe(key);
    }
}
