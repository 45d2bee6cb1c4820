package org.pjo.internal.context;

import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.FlatRow;
import org.pjo.internal.context.layout.Shape;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Loads the entities that have a {@link FlatRow}, each in one step, for the length of one query or find.
 *
 * <p>An entity that is loaded while nothing can be written seldom meets a flush. It gets no snapshot, and if one is ever
 * needed, its row is decoded again in the time zone of the first time.
 */
final class FlatLoader {
    private final Workspace workspace;
    private final boolean readOnly;
    private final boolean takesSnapshots;
    private @Nullable TimeZone zone;
    private @Nullable Object @Nullable [] scratch;

    FlatLoader(Workspace workspace, boolean readOnly) {
        this.workspace = workspace;
        this.readOnly = readOnly;
        takesSnapshots = workspace.transaction != null && !workspace.readOnly && !readOnly;
    }

    /** Makes a managed entity, whose key the context does not have yet. */
    Entry load(EntityLayout layout, FlatRow flat, Object key, DBPersistable row, View view) {
        Entry entry = new Entry(workspace, layout, layout.accessor().newInstance(), key, Entry.Status.MANAGED);
        if (zone == null && flat.isZoned()) {
            zone = TimeZone.getDefault();
        }
        entry.row = row;
        entry.zone = zone;
        entry.readOnly = readOnly;
        @Nullable Object[] values = valuesFor(layout);
        flat.read(row, key, zone, values);
        layout.accessor().write(entry.instance, values);
        if (takesSnapshots) {
            layout.shape().freeze(values);
            entry.snapshot = values;
        }
        workspace.entries.add(entry);
        if (layout.collections().length > 0) {
            loadCollections(entry, view);
        }
        return entry;
    }

    private @Nullable Object[] valuesFor(EntityLayout layout) {
        int size = layout.shape().size();
        if (takesSnapshots) {
            return new Object[size];
        }
        if (scratch == null || scratch.length < size) {
            scratch = new Object[size];
        }
        for (CollectionLayout collection : layout.collections()) {
            scratch[collection.index()] = null;
        }
        return scratch;
    }

    private void loadCollections(Entry entry, View view) {
        try {
            entry.openCollections();
            for (CollectionState state : entry.collections) {
                Object container = CollectionReader.build(state, CollectionReader.read(state, view));
                entry.layout.set(entry.instance, state.layout.index(), container);
            }
        } catch (RuntimeException e) {
            workspace.entries.evict(entry);
            throw e;
        }
    }

    /** Returns the snapshot that an entity would have been given when it was loaded. */
    static @Nullable Object[] snapshotOf(Entry entry) {
        Shape shape = entry.layout.shape();
        @Nullable Object[] snapshot = new Object[shape.size()];
        Objects.requireNonNull(entry.layout.flat())
                .read(Objects.requireNonNull(entry.row), entry.key(), entry.zone, snapshot);
        shape.share(snapshot, entry.layout.read(entry.instance));
        return snapshot;
    }
}
