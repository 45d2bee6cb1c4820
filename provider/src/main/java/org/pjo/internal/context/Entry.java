package org.pjo.internal.context;

import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.InstanceState;
import org.pjo.internal.access.LazyField;
import org.pjo.internal.access.References;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.DeferredColumn;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.store.internal.row.DBPersistable;

/** What a context knows of one entity. */
final class Entry extends InstanceState {
    private static final CollectionState[] NO_COLLECTIONS = {};

    enum Status {
        /** A lazy reference that holds only its id. */
        HOLLOW,
        /** Its row has been read, and the instance is still to be filled. */
        LOADING,
        MANAGED,
        REMOVED,
        DETACHED
    }

    final Workspace workspace;
    final EntityLayout layout;
    final Object instance;
    Status status;

    /** Null only while the entity's id waits for that of the parent which it is derived from. */
    @Nullable
    Object key;

    int hash;

    @Nullable
    Entry nextInBucket;

    /** The flat values as of the last load or flush; for a new entity, as of its persist if anything needs them. A {@link FlatLoader} or an insert may leave them to {@link #snapshot()}. */
    @Nullable
    Object @Nullable [] snapshot;

    /** The time zone in which the row was read or written, if it stands in for the snapshot. */
    @Nullable
    TimeZone zone;

    /** The row in the root table; null until the entity is flushed. */
    @Nullable
    DBPersistable row;

    private @Nullable DBPersistable @Nullable [] otherRows;
    CollectionState[] collections = NO_COLLECTIONS;

    /** The last walk of the graph that came by; see {@link Entries#newMark}. */
    int mark;

    boolean readOnly;
    boolean forceIncrement;

    /** Whether the running flush has it on its list. */
    boolean queued;

    /** Whether the running flush has found it changed, and has run its callbacks. */
    boolean dirty;

    Entry(Workspace workspace, EntityLayout layout, Object instance, @Nullable Object key, Status status) {
        this.workspace = workspace;
        this.layout = layout;
        this.instance = instance;
        this.key = key;
        this.status = status;
    }

    @Override
    public Object instance() {
        return instance;
    }

    @Override
    protected void load() {
        if (status == Status.DETACHED) {
            throw References.detached(layout.mapping().javaType(), key);
        }
        try {
            workspace.loader.require(this);
        } catch (RuntimeException e) {
            throw workspace.failure(e);
        }
    }

    @Override
    protected void fieldLoaded(LazyField field, @Nullable Object value) {
        for (DeferredColumn column : layout.deferred()) {
            if (column.field() == field) {
                snapshot()[column.index()] = column.attribute().type().copy(value);
            }
        }
    }

    /** Makes what the instance holds now its snapshot. */
    @NotInlined
    void takeSnapshot() {
        @Nullable Object[] values = layout.read(instance);
        layout.shape().freeze(values);
        snapshot = values;
    }

    /** Makes the values that were just written to the instance its snapshot, and defers those that are placeholders. */
    void freezeSnapshot() {
        @Nullable Object[] values = snapshot();
        if (layout.deferred().length == 0) {
            layout.shape().freeze(values);
            return;
        }
        @Nullable Object[] written = values.clone();
        layout.shape().freeze(values);
        for (DeferredColumn column : layout.deferred()) {
            if (LazyField.isPlaceholder(written[column.index()])) {
                values[column.index()] = column.field().placeholder();
                defer(column.field(), column.decoder(Objects.requireNonNull(row(column.table()))));
            }
        }
    }

    /** Tells whether an attribute that an update would write differs from the snapshot. */
    boolean hasChanged() {
        if (readOnly || (snapshot == null && row == null)) {
            return false;
        }
        @Nullable Object[] values = snapshot();
        for (DeferredColumn column : layout.deferred()) {
            Object known = values[column.index()];
            if (LazyField.isPlaceholder(known) && layout.get(instance, column.index()) != known) {
                loadFields();
            }
        }
        return layout.changed(instance, values);
    }

    Object key() {
        return Objects.requireNonNull(key);
    }

    @Nullable
    Object[] snapshot() {
        if (snapshot == null) {
            snapshot = FlatLoader.snapshotOf(this);
        }
        return snapshot;
    }

    /** Returns the row in one of the layout's tables. */
    @Nullable
    DBPersistable row(int table) {
        if (table == 0) {
            return row;
        }
        return otherRows == null ? null : otherRows[table - 1];
    }

    void setRow(int table, @Nullable DBPersistable stored) {
        if (table == 0) {
            row = stored;
            return;
        }
        if (otherRows == null) {
            otherRows = new DBPersistable[layout.tables().length - 1];
        }
        otherRows[table - 1] = stored;
    }

    /** Gives the entity a fresh state for each of its collections. */
    void openCollections() {
        CollectionLayout[] layouts = layout.collections();
        if (layouts.length > 0) {
            releaseCollections();
            collections = new CollectionState[layouts.length];
            for (int i = 0; i < layouts.length; i++) {
                collections[i] = new CollectionState(this, layouts[i]);
            }
        }
    }

    void fire(LifecycleEvent event) {
        if (layout.listensTo(event)) {
            layout.mapping().callbacks().fire(event, instance);
        }
    }

    boolean listensTo(LifecycleEvent event) {
        return layout.listensTo(event);
    }

    /** Cuts every tie from the instance to the context. */
    void release() {
        status = Status.DETACHED;
        nextInBucket = null;
        unlink();
        releaseCollections();
    }

    private void releaseCollections() {
        for (CollectionState collection : collections) {
            collection.release();
        }
    }

    @Override
    public String toString() {
        return layout.describe(key);
    }
}
