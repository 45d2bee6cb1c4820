package org.pjo.internal.context;

import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Hierarchy;
import org.pjo.internal.context.layout.RowLayout;
import org.pjo.internal.context.layout.Segment;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Turns the changes of collections into writes. */
final class CollectionWriter {
    private final Workspace workspace;
    private final Changes changes;
    private final Targets targets;
    private final Patches patches;

    CollectionWriter(Workspace workspace, Changes changes, Targets targets, Patches patches) {
        this.workspace = workspace;
        this.changes = changes;
        this.targets = targets;
        this.patches = patches;
    }

    /** Writes the difference that the flush found, and records the elements as stored. */
    @NotInlined
    void write(CollectionState state, RowBuilder builder) {
        CollectionDiff diff = state.diff;
        if (diff == null) {
            return;
        }
        state.diff = null;
        if (state.layout.writes() && !diff.isEmpty()) {
            if (state.layout.inTargetRows()) {
                patchTargets(state, diff);
            } else {
                writeRows(state, diff, builder);
            }
        }
        state.stored = diff.items;
    }

    private Object ownerKey(CollectionState state) {
        Entry owner = state.owner;
        List<MappedColumn> columns = state.layout.ownerColumns();
        Object key = columns == null ? owner.key : owner.layout.keyIn(columns, owner.key(), owner.instance, targets);
        if (key == null) {
            throw new PersistenceException("Cannot store " + state.role() + " of " + owner + ": its rows refer to "
                    + columns + ", which is null.");
        }
        return key;
    }

    @NotInlined
    private void writeRows(CollectionState state, CollectionDiff diff, RowBuilder builder) {
        RowLayout rows = state.layout.segments()[0].row();
        Object key = ownerKey(state);
        for (int i = 0; i < diff.removed.size(); i++) {
            changes.deleteIfPresent(Objects.requireNonNull(diff.removed.get(i).row));
        }
        for (int i = 0; i < diff.replaced.size(); i++) {
            Item item = diff.replaced.get(i).after();
            DBPersistable before = Objects.requireNonNull(diff.replaced.get(i).before().row);
            item.row = RowLayout.build(builder.start(before), rows.columns(key, item.values, item.position, targets));
            changes.update(before, item.row, Changes.NO_VERSION);
        }
        for (int i = 0; i < diff.added.size(); i++) {
            Item item = diff.added.get(i);
            item.row = rows.insert(builder, key, item.values, item.position, targets);
            changes.insert(item.row);
        }
    }

    private void patchTargets(CollectionState state, CollectionDiff diff) {
        if (!diff.removed.isEmpty()) {
            try (View view = workspace.view()) {
                for (Item item : diff.removed) {
                    Object target = Objects.requireNonNull(item.element());
                    EntityLayout layout = workspace.layoutOf(target);
                    Object key = layout.keyOf(target);
                    if (key != null) {
                        unlink(state, layout, key, view);
                    }
                }
            }
        }
        for (Item item : diff.added) {
            Object target = Objects.requireNonNull(item.element());
            EntityLayout layout = workspace.layoutOf(target);
            Entry entry = workspace.entries.find(layout, target);
            if (state.layout.owning() || entry == null || entry.status != Entry.Status.REMOVED) {
                Segment segment = segmentOf(state, layout);
                patches.set(
                        layout.tables()[layout.indexOf(segment.table())],
                        targets.idKey(state.layout.attribute(), layout, target),
                        segment.row().columns(ownerKey(state), item.values, item.position, targets));
            }
        }
    }

    private static Segment segmentOf(CollectionState state, EntityLayout target) {
        for (Segment segment : state.layout.segments()) {
            if (target.indexOf(segment.table()) >= 0) {
                return segment;
            }
        }
        throw new PersistenceException(
                state.role() + " of " + state.owner + " cannot hold a " + target.mapping() + ".");
    }

    /** Clears the collection's columns in a target's row, unless another owner has taken the target since. */
    private void unlink(CollectionState state, EntityLayout layout, Object key, View view) {
        Segment segment = segmentOf(state, layout);
        TableLayout table = layout.tables()[layout.indexOf(segment.table())];
        DBPersistable row = table.byId().first(view, key);
        Object ownerKey = state.storedOwnerKey();
        if (row == null
                || ownerKey == null
                || !ownerKey.equals(segment.byOwner().keyIn(row))) {
            return;
        }
        Map<Integer, @Nullable Object> nulls = new HashMap<>();
        for (int slot : segment.row()
                .columns(ownerKey, new Object[state.layout.shape().size()], 0, targets)
                .keySet()) {
            if (state.layout.owning() || row.table().column(slot).nullable()) {
                nulls.put(slot, null);
            }
        }
        patches.set(table, key, nulls);
    }

    /** Deletes the rows of a removed owner's collection, or clears its targets' references to it. */
    @NotInlined
    void delete(CollectionState state) {
        Object ownerKey = state.layout.owning() ? state.storedOwnerKey() : null;
        if (ownerKey == null) {
            return;
        }
        if (state.layout.target() == null && state.layout.segments()[0].pointers().length == 0) {
            // A removed entity keeps its values, and this is the last chance to read them.
            state.stored();
        }
        if (!state.layout.inTargetRows()) {
            state.layout.segments()[0].byOwner().deleteAll(changes, ownerKey);
            return;
        }
        Hierarchy target = Objects.requireNonNull(state.layout.target());
        try (View view = workspace.view()) {
            for (Segment segment : state.layout.segments()) {
                RowCursor rows = segment.byOwner().all(view, ownerKey);
                for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
                    DBPersistable root = segment.targetRow(row, view);
                    if (root != null) {
                        unlink(state, target.layoutOf(root, view), target.keyOf(root), view);
                    }
                }
            }
        }
    }
}
