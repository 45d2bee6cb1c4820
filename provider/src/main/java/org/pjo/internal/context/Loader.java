package org.pjo.internal.context;

import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.InstanceState;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.Containers;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Hierarchy;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.context.layout.Lookup;
import org.pjo.internal.context.layout.Pointer;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Turns rows into managed entities.
 *
 * <p>An entity that needs others is made at once and filled later, from a work list, so that cycles resolve and no chain
 * is too long. {@link #finish} goes through the list four times: it reads all that is eager, fills the instances, fills
 * the collections, which may hash and compare the instances, and runs the callbacks. Application code runs in the last
 * three and may load more; such a load works on its own end of the list.
 */
final class Loader {
    private final Workspace workspace;
    private final List<Pending> pending = new ArrayList<>();
    private final List<CollectionState> unfilled = new ArrayList<>();
    private int pendingFloor;
    private int unfilledFloor;

    private boolean readOnly;

    // These serve the rows of one query or find, and go when it finishes.
    private @Nullable FlatLoader flatLoader;
    private @Nullable OwnerRows ownerRows;
    private boolean consecutiveOwners;

    /** An entity whose snapshot holds what has been read so far, with the view that the rest comes from. */
    private record Pending(Entry entry, View view) {}

    Loader(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Sets whether changes to the entities that are loaded from now on are ignored. */
    void setReadOnly(boolean ignored) {
        readOnly = ignored;
        dropFlatLoader();
    }

    /** Returns the complete entity with a key, which may be removed or of another class of the hierarchy. */
    @Nullable
    Entry find(Hierarchy type, Object key, boolean lazy) {
        Entry entry = workspace.entries.get(type.type(), key);
        if (entry != null && entry.status != Entry.Status.HOLLOW) {
            complete(entry);
            return entry;
        }
        try (View view = workspace.view()) {
            entry = fromStore(type, key, entry, view, lazy);
            finish();
            return entry;
        } catch (RuntimeException e) {
            abandon();
            throw e;
        }
    }

    /** Returns a lazy reference, or null if it turns out that there is no such entity. */
    @Nullable
    Entry reference(Hierarchy type, Object key) {
        try (View view = workspace.view()) {
            Entry entry = byKey(type, key, view, true);
            finish();
            return entry;
        } catch (RuntimeException e) {
            abandon();
            throw e;
        }
    }

    /** Makes sure that an entity is filled. */
    void require(Entry entry) {
        if (entry.status != Entry.Status.HOLLOW) {
            complete(entry);
        } else if (find(entry.layout.hierarchy(), entry.key(), false) == null) {
            throw Failures.notFound(entry.layout.mapping(), entry.key);
        }
    }

    /** Makes sure that a lazy collection is filled. */
    void require(CollectionState collection) {
        if (collection.fetched != null) {
            fill(collection, false);
            return;
        }
        try (View view = workspace.view()) {
            fetch(collection, view);
            finish();
        } catch (RuntimeException e) {
            abandon();
            throw e;
        }
    }

    /** Starts to load a value if it is a lazy reference or collection of this context. */
    void initialize(@Nullable Object value, View view) {
        if (value instanceof Lazy<?> lazy) {
            if (lazy.source() instanceof CollectionState state
                    && state.owner.workspace == workspace
                    && state.fetched == null) {
                fetch(state, view);
            }
        } else if (InstanceState.of(value) instanceof Entry entry
                && entry.workspace == workspace
                && entry.status == Entry.Status.HOLLOW
                && byKey(entry.layout.hierarchy(), entry.key(), view, false) == null) {
            throw Failures.notFound(entry.layout.mapping(), entry.key);
        }
    }

    /** Returns the entry for a root row. If it is new, it is complete only after {@link #finish}. */
    Entry entry(Hierarchy type, DBPersistable row, View view, boolean lazy) {
        Object key = type.keyOf(row);
        return entry(type, key, workspace.entries.get(type.type(), key), row, view, lazy);
    }

    Entry entry(Hierarchy type, Object key, @Nullable Entry known, DBPersistable row, View view, boolean lazy) {
        Entry entry = known;
        if (entry == null) {
            EntityLayout layout = type.layoutOf(row, view);
            if (lazy && layout.references().obstacle() == null) {
                return HollowEntries.make(workspace, layout, key, row, view);
            }
            if (layout.flat() != null) {
                return loadFlat(layout, key, row, view);
            }
            entry = new Entry(workspace, layout, layout.accessor().newInstance(), key, Entry.Status.LOADING);
            workspace.entries.add(entry);
            read(entry, row, view);
        } else if (entry.status == Entry.Status.HOLLOW && !lazy) {
            read(entry, row, view);
        }
        return entry;
    }

    private Entry loadFlat(EntityLayout layout, Object key, DBPersistable row, View view) {
        FlatLoader flat = flatLoader();
        Entry entry = flat.enter(layout, key, row);
        flat.fill(view);
        if (layout.listensTo(LifecycleEvent.POST_LOAD)) {
            pending.add(new Pending(entry, view));
        }
        return entry;
    }

    @NotInlined
    FlatLoader flatLoader() {
        if (flatLoader == null) {
            flatLoader = new FlatLoader(workspace, readOnly);
        }
        return flatLoader;
    }

    /** Tells whether the end of this load settles a loader, which it does not if a load within it has ended since. */
    boolean willSettle(FlatLoader loader) {
        return loader == flatLoader;
    }

    /** Says that the collections of owners with consecutive keys are about to be read. */
    void expectConsecutiveOwners() {
        consecutiveOwners = true;
    }

    /** Returns the rows of one owner's collection. */
    @NotInlined
    RowCursor rowsOf(Lookup byOwner, Object key, View view) {
        if (byOwner.isOneInteger() && key instanceof Long number) {
            for (OwnerRows rows = ownerRows; rows != null && rows.view == view; rows = rows.next) {
                if (rows.lookup == byOwner) {
                    return rows.of(number);
                }
            }
            OwnerRows others = ownerRows != null && ownerRows.view == view ? ownerRows : null;
            ownerRows = new OwnerRows(byOwner, view, consecutiveOwners ? number - 1 : number, others);
            return ownerRows.of(number);
        }
        return byOwner.all(view, key);
    }

    /** Like {@link #entry}, by key. A lazy reference is made without a look at the store where its class is certain. */
    @Nullable
    Entry byKey(Hierarchy type, Object key, View view, boolean lazy) {
        Entry entry = workspace.entries.get(type.type(), key);
        if (entry != null && (lazy || entry.status != Entry.Status.HOLLOW)) {
            return entry;
        }
        if (lazy && type.type().children().isEmpty() && !type.type().isAbstract()) {
            EntityLayout layout = workspace.factory.layouts().of(type.type());
            if (layout.references().obstacle() == null) {
                DBPersistable row = layout.versionIndex() < 0 ? null : type.row(view, key);
                return HollowEntries.make(workspace, layout, key, row, view);
            }
        }
        return fromStore(type, key, entry, view, lazy);
    }

    @SuppressWarnings("ReferenceEquality") // The very key that was given needs no second look-up.
    private @Nullable Entry fromStore(Hierarchy type, Object key, @Nullable Entry entry, View view, boolean lazy) {
        DBPersistable row = type.row(view, key);
        if (row == null) {
            return null;
        }
        Object stored = type.keyOf(row, key);
        return entry(type, stored, stored == key ? entry : workspace.entries.get(type.type(), stored), row, view, lazy);
    }

    /** Returns the instance that a row refers to. */
    @Nullable
    @NotInlined
    Object follow(Pointer pointer, DBPersistable row, View view, boolean lazy) {
        Object key = pointer.keyIn(row);
        if (key == null) {
            return null;
        }
        Entry target;
        if (pointer.byId() && !(lazy && pointer.mayDangle())) {
            target = byKey(pointer.target(), key, view, lazy);
        } else {
            DBPersistable root = pointer.targetRow(view, key);
            target = root == null ? null : entry(pointer.target(), root, view, lazy);
        }
        EntityMapping type = pointer.target().type();
        if (target != null && (type.parent() == null || target.layout.mapping().isA(type))) {
            return target.instance;
        }
        if (pointer.mayDangle()) {
            return null;
        }
        throw new EntityNotFoundException(pointer.attribute() + " refers to " + type.name() + " " + Keys.describe(key)
                + ", which does not exist. Correct the row of " + row.table() + ".");
    }

    /** Starts to fill an entity, or to fill it again, from its root row. */
    @NotInlined
    void read(Entry entry, DBPersistable row, View view) {
        EntityLayout layout = entry.layout;
        entry.status = Entry.Status.LOADING;
        entry.readOnly = readOnly;
        if (!layout.selfContained() || entry.listensTo(LifecycleEvent.POST_LOAD)) {
            pending.add(new Pending(entry, view));
        }
        try {
            Filling.read(entry, row, view);
            if (layout.selfContained()) {
                openCollections(entry, view);
                Filling.write(entry);
            }
        } catch (RuntimeException e) {
            abandon(entry);
            throw e;
        }
    }

    /** Completes all that has been started. */
    @NotInlined
    void finish() {
        if (flatLoader != null) {
            flatLoader.settle();
        }
        int from = pendingFloor;
        int collectionsFrom = unfilledFloor;
        if (pending.size() == from && unfilled.size() == collectionsFrom) {
            endBatch();
            return;
        }
        boolean called = false;
        for (int i = from; i < pending.size(); i++) {
            Pending next = pending.get(i);
            resolve(next);
            called |= next.entry.listensTo(LifecycleEvent.POST_LOAD);
        }
        int to = pending.size();
        int collectionsTo = unfilled.size();
        pendingFloor = to;
        unfilledFloor = collectionsTo;
        workspace.busy++;
        try {
            // Backwards, so that a setter mostly finds its argument filled.
            for (int i = to - 1; i >= from; i--) {
                complete(pending.get(i).entry);
            }
            for (int i = collectionsTo - 1; i >= collectionsFrom; i--) {
                fill(unfilled.get(i), from == 0);
            }
            for (int i = from; called && i < to; i++) {
                pending.get(i).entry.fire(LifecycleEvent.POST_LOAD);
            }
            pending.subList(from, to).clear();
        } finally {
            workspace.busy--;
            pendingFloor = from;
            unfilledFloor = collectionsFrom;
            abandon();
        }
    }

    /** Empties this load's end of the work list, and forgets the entities on it that were never filled. */
    void abandon() {
        for (int i = pending.size() - 1; i >= pendingFloor; i--) {
            abandon(pending.remove(i).entry);
        }
        for (int i = unfilled.size() - 1; i >= unfilledFloor; i--) {
            unfilled.remove(i).fetched = null;
        }
        endBatch();
    }

    private void dropFlatLoader() {
        FlatLoader last = flatLoader;
        if (last != null) {
            flatLoader = null;
            last.settle();
        }
    }

    private void endBatch() {
        ownerRows = null;
        consecutiveOwners = false;
        dropFlatLoader();
    }

    private void abandon(Entry entry) {
        if (entry.status != Entry.Status.LOADING) {
            return;
        }
        if (entry.isHollow()) {
            entry.status = Entry.Status.HOLLOW;
        } else {
            workspace.entries.evict(entry);
        }
    }

    @NotInlined
    private void resolve(Pending next) {
        Entry entry = next.entry;
        if (entry.status != Entry.Status.LOADING) {
            return;
        }
        @Nullable Object[] values = entry.snapshot();
        boolean oneTable = entry.layout.tables().length == 1;
        for (Pointer pointer : entry.layout.pointers()) {
            DBPersistable row = oneTable ? entry.row : entry.row(entry.layout.indexOf(pointer.table()));
            if (row != null) {
                values[pointer.index()] =
                        follow(pointer, row, next.view, pointer.attribute().lazy());
            }
        }
        openCollections(entry, next.view);
    }

    private void openCollections(Entry entry, View view) {
        entry.openCollections();
        for (CollectionState state : entry.collections) {
            CollectionLayout layout = state.layout;
            PluralAttribute plural = layout.plural();
            Object value;
            if (plural == null) {
                state.stored = CollectionReader.read(state, view);
                if (state.stored.size() > 1) {
                    throw new PersistenceException(
                            "Cannot load " + layout.role() + " of " + entry + ": " + state.stored.size()
                                    + " rows claim to be its one target. Correct them, or map a collection.");
                }
                value = state.stored.isEmpty() ? null : state.stored.get(0).element();
            } else if (layout.immediate()) {
                value = CollectionReader.build(state, CollectionReader.read(state, view));
            } else {
                state.face = Containers.lazy(plural, state, !layout.writes());
                value = state.face;
                if (!plural.lazy()) {
                    fetch(state, view);
                }
            }
            entry.snapshot()[layout.index()] = value;
        }
    }

    private void fetch(CollectionState state, View view) {
        state.fetched = CollectionReader.read(state, view);
        unfilled.add(state);
    }

    /** Fills an instance ahead of its turn, because application code is about to use it. */
    private void complete(Entry entry) {
        if (entry.status != Entry.Status.LOADING) {
            return;
        }
        if (pending.size() > pendingFloor) {
            finish();
        }
        if (entry.status == Entry.Status.LOADING) {
            try {
                Filling.write(entry);
            } catch (RuntimeException e) {
                workspace.entries.evict(entry);
                throw e;
            }
        }
    }

    private void fill(CollectionState state, boolean inTurn) {
        List<Item> items = state.fetched;
        Lazy<?> face = state.face;
        if (items == null || face == null || face.isLoaded()) {
            return;
        }
        if (!inTurn && state.layout.target() != null) {
            // A setter asks for it while some of its elements may still wait for their turn.
            for (Item item : items) {
                Object element = item.element();
                Entry entry = element == null ? null : loading(element);
                if (entry != null) {
                    complete(entry);
                }
            }
        }
        if (!face.isLoaded()) {
            face.fill(CollectionReader.build(state, items));
            state.fetched = null;
        }
    }

    private @Nullable Entry loading(Object instance) {
        return workspace.entries.search(workspace.layoutOf(instance), instance);
    }
}
