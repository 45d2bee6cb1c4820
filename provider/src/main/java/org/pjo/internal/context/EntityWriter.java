package org.pjo.internal.context;

import jakarta.persistence.PersistenceException;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.FieldChanges;
import org.pjo.internal.context.layout.FlatRow;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.context.layout.RowLayout;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.type.Stamps;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Turns new, changed and removed entities into writes, and brings their entries up to date. */
final class EntityWriter {
    private final Changes changes;
    private final Targets targets;
    private final Patches patches;
    private final Locks locks;

    /** The values of the last insert, if they did not become its snapshot. */
    private @Nullable Object @Nullable [] spare;

    private @Nullable TimeZone zone;
    private @Nullable RowBuilder rows;

    EntityWriter(Changes changes, Targets targets, Patches patches, Locks locks) {
        this.changes = changes;
        this.targets = targets;
        this.patches = patches;
        this.locks = locks;
    }

    /** Returns the one builder of a context's flushes, which is made for the first entity that needs it. */
    RowBuilder builderFor(Entry entry) {
        if (rows == null) {
            rows = new RowBuilder(entry.layout.tables()[0].row().table());
        }
        return rows;
    }

    /**
     * Writes a new entity.
     *
     * @param committing whether the transaction ends with this flush. The entity then seldom meets another, so it gets no
     *     snapshot if one can be made from its row
     */
    @NotInlined
    void insert(Entry entry, boolean committing) {
        RowBuilder builder = builderFor(entry);
        EntityLayout layout = entry.layout;
        @Nullable Object[] values = spare;
        if (values == null || values.length != layout.shape().size() || !layout.newRowIsSnapshot()) {
            values = new Object[layout.shape().size()];
        }
        layout.read(entry.instance, values);
        Object key = unchangedKey(entry, values);
        boolean patched = !patches.isEmpty();
        // The root table stands apart, since the JIT compiler makes three copies of a loop that it has seen run.
        insert(entry, 0, key, values, builder);
        for (int i = 1; i < layout.tables().length; i++) {
            insert(entry, i, key, values, builder);
        }
        entry.forceIncrement = false;
        if (committing && !patched && rowKeeps(layout, values)) {
            entry.zone = zone;
            if (spare != values) {
                spare = values;
            }
        } else {
            layout.shape().freeze(values);
            entry.snapshot = values;
            spare = null;
        }
    }

    @NotInlined
    private boolean rowKeeps(EntityLayout layout, @Nullable Object[] values) {
        FlatRow flat = layout.flat();
        if (flat == null || !layout.newRowIsSnapshot()) {
            return false;
        }
        if (zone == null && flat.isZoned()) {
            zone = TimeZone.getDefault();
        }
        return flat.keeps(values, zone);
    }

    /** Lets go of what served one flush. */
    void reset() {
        spare = null;
        zone = null;
    }

    @NotInlined
    private void insert(Entry entry, int index, Object key, @Nullable Object[] values, RowBuilder builder) {
        TableLayout table = entry.layout.tables()[index];
        NavigableMap<Integer, @Nullable Object> patch = patches.isEmpty() ? null : patches.take(table, key);
        DBPersistable row;
        if (patch != null) {
            NavigableMap<Integer, @Nullable Object> columns = table.row().columns(key, values, 0, targets);
            patch.forEach(columns::putIfAbsent);
            row = RowLayout.build(builder.start(table.row().table()), columns);
        } else if (!table.optional() || table.row().hasContent(values)) {
            row = table.row().insert(builder, key, values, 0, targets);
        } else {
            return;
        }
        changes.insert(row);
        entry.setRow(index, row);
    }

    /** Writes the columns that changed, and a new version if there are any or the entry asks for one. */
    void update(Entry entry) {
        FieldChanges fields = entry.layout.fieldChanges();
        if (fields == null || entry.readOnly) {
            updateAll(entry, builderFor(entry));
        } else {
            update(entry, fields, fields.find(entry.instance, entry.snapshot()));
        }
    }

    /** Like {@link #update(Entry)}, with the changes found already. */
    @NotInlined
    void update(Entry entry, FieldChanges fields, long changed) {
        RowBuilder builder = builderFor(entry);
        if (fields.touchId(changed)) {
            updateAll(entry, builder);
            return;
        }
        DBPersistable before = Objects.requireNonNull(entry.row);
        @Nullable Object[] snapshot = entry.snapshot();
        DBPersistable after = fields.write(builder, before, entry.key(), entry.instance, snapshot, changed, targets);
        boolean differs = !after.sameValues(before);
        int version = entry.layout.versionIndex();
        if (differs) {
            entry.row = after;
        }
        if (version >= 0 && (differs || entry.forceIncrement)) {
            snapshot[version] = increment(entry, before, builder);
            entry.layout.shape().freeze(snapshot, 1L << version);
        } else if (differs) {
            changes.update(before, after, Changes.NO_VERSION);
        }
        entry.forceIncrement = false;
    }

    private void updateAll(Entry entry, RowBuilder builder) {
        EntityLayout layout = entry.layout;
        entry.loadFields();
        stamp(entry);
        @Nullable Object[] snapshot = entry.snapshot();
        @Nullable Object[] values = entry.readOnly ? snapshot.clone() : layout.read(entry.instance);
        Object key = unchangedKey(entry, values);
        int version = layout.versionIndex();
        if (version >= 0) {
            // The version is ours to set, whatever the application has put there.
            values[version] = snapshot[version];
        }
        TableLayout[] tables = layout.tables();
        int written = changes.size();
        DBPersistable versioned = null;
        for (int i = 0; i < tables.length; i++) {
            DBPersistable before = entry.row(i);
            if (before == null) {
                insert(entry, i, key, values, builder);
                continue;
            }
            DBPersistable after = tables[i].row().update(builder, before, key, values, snapshot, targets);
            if (after != before && !after.sameValues(before)) {
                if (tables[i].versionSlot() == Changes.NO_VERSION) {
                    changes.update(before, after, Changes.NO_VERSION);
                } else {
                    // This row is written once, with its new version.
                    versioned = before;
                }
                entry.setRow(i, after);
            }
        }
        if (version >= 0 && (entry.forceIncrement || versioned != null || changes.size() > written)) {
            values[version] = increment(entry, versioned, builder);
        }
        layout.shape().freeze(values);
        entry.snapshot = values;
        entry.forceIncrement = false;
    }

    /** Writes the next version. If its row has other changes, {@code stored} is that row without them. */
    private Object increment(Entry entry, @Nullable DBPersistable stored, RowBuilder builder) {
        BasicAttribute attribute = Objects.requireNonNull(entry.layout.mapping().version());
        int table = entry.layout.indexOf(attribute.column().table());
        int slot = attribute.column().slot();
        Object previous = entry.snapshot()[attribute.index()];
        Object next = Stamps.nextVersion(attribute.type(), previous);
        DBPersistable before = Objects.requireNonNull(entry.row(table));
        attribute.type().write(builder.start(before), slot, next);
        DBPersistable after = builder.build();
        changes.update(stored != null ? stored : before, after, slot);
        entry.setRow(table, after);
        locks.incremented(entry, previous);
        entry.layout.set(entry.instance, attribute.index(), next);
        return next;
    }

    private static void stamp(Entry entry) {
        for (int index : entry.layout.stamped()) {
            BasicAttribute attribute = (BasicAttribute) entry.layout.shape().attribute(index);
            if (entry.dirty && attribute.stamp() == BasicAttribute.Stamp.ON_INSERT_AND_UPDATE) {
                entry.layout.set(entry.instance, index, Stamps.now(attribute.type()));
            }
        }
    }

    @NotInlined
    void delete(Entry entry) {
        TableLayout[] tables = entry.layout.tables();
        for (int i = tables.length - 1; i >= 0; i--) {
            if (tables[i].optional()) {
                tables[i].byId().deleteAll(changes, entry.key());
            } else {
                changes.delete(Objects.requireNonNull(entry.row(i)), tables[i].versionSlot());
            }
        }
        locks.written(entry);
    }

    /** Drops what collections wanted to set in the rows of a removed entity. */
    void forgetPatches(Entry entry) {
        for (TableLayout table : entry.layout.tables()) {
            patches.take(table, entry.key());
        }
    }

    private static Object unchangedKey(Entry entry, @Nullable Object[] values) {
        Object key = entry.key();
        if (!entry.layout.hasKey(entry.instance, values, key)) {
            Object now = entry.layout.keyOf(entry.instance);
            throw new PersistenceException(
                    "The id of the managed " + entry + " was changed to " + (now == null ? null : Keys.describe(now))
                            + ". An id cannot change: remove the entity and persist a new one.");
        }
        return key;
    }
}
