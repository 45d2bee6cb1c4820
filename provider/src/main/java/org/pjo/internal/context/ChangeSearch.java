package org.pjo.internal.context;

import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.List;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.FieldChanges;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.validation.Validation;

/** The first half of a {@link Flush}: it cascades, and finds the entities and collections that have changed. */
final class ChangeSearch {
    /** The entries that are left to write. */
    final WorkList work = new WorkList();

    boolean hasRemovals;
    boolean hasDiffs;

    /** Whether elements were added to a collection that has not been loaded. */
    boolean hasAdditions;

    private final Workspace workspace;
    private final Entries entries;
    private final Persister persister;
    private final Remover remover;
    private final Targets targets;
    private final EntityWriter entityWriter;
    private final Cascade cascade = new Cascade(CascadeType.PERSIST);
    private final List<CollectionState> retargeted = new ArrayList<>();

    ChangeSearch(Workspace workspace, Targets targets, EntityWriter entityWriter) {
        this.workspace = workspace;
        this.entries = workspace.entries;
        this.persister = workspace.persister;
        this.remover = workspace.remover;
        this.targets = targets;
        this.entityWriter = entityWriter;
    }

    /** Lists the entries to write. A callback may change any entity, so the search is repeated until none has run. */
    @NotInlined
    void run() {
        boolean called = true;
        while (called) {
            called = false;
            if (entries.needsCascade()) {
                cascade();
            }
            persister.requireKeys();
            for (int i = 0; i < entries.size(); i++) {
                called |= inspect(i);
            }
        }
        for (int i = 0; i < retargeted.size(); i++) {
            targets.refuseNew(retargeted.get(i));
        }
        if (remover.hasRemoved) {
            remover.hasRemoved = false;
            for (int i = 0; i < entries.size(); i++) {
                if (entries.at(i).status == Entry.Status.MANAGED) {
                    targets.refuseRemoved(entries.at(i));
                }
            }
        }
    }

    /** Removes orphans first, so that one which another owner has taken is persisted again. */
    private void cascade() {
        remover.removeUnstoredOrphans();
        boolean cascades = false;
        for (int i = 0; i < entries.size(); i++) {
            cascades |= removeOrphans(entries.at(i));
        }
        for (int i = 0, known = entries.size(); cascades && i < known; i++) {
            persistTargets(entries.at(i));
        }
    }

    /** Returns whether the entity's class cascades PERSIST. */
    private boolean removeOrphans(Entry entry) {
        if (entry.status == Entry.Status.HOLLOW && entry.wasWrittenWhileHollow()) {
            workspace.loader.require(entry);
        }
        if (entry.layout.orphanPlaces().length > 0
                && entry.row != null
                && (entry.status == Entry.Status.MANAGED || entry.status == Entry.Status.REMOVED)) {
            remover.removeOrphans(entry);
        }
        return entry.layout.cascades(CascadeType.PERSIST).length > 0;
    }

    private void persistTargets(Entry entry) {
        if (entry.status == Entry.Status.MANAGED) {
            cascade.follow(
                    entry.layout, entry.instance, remover.hasRemoved || entry.row == null ? null : entry.snapshot);
            if (!cascade.isEmpty()) {
                persister.persistReached(cascade);
            }
        }
    }

    /** Lists an entry if it has anything to write, and tells whether a callback ran. */
    @NotInlined
    private boolean inspect(int position) {
        Entry entry = entries.at(position);
        if (entry.status == Entry.Status.REMOVED) {
            hasRemovals = true;
            work.add(entry);
        }
        if (entry.status != Entry.Status.MANAGED) {
            return false;
        }
        boolean isNew = entry.row == null;
        boolean ownedChange = false;
        for (CollectionState collection : entry.collections) {
            ownedChange |= inspect(collection);
        }
        boolean increment = ownedChange && !isNew && entry.layout.versionIndex() >= 0;
        entry.forceIncrement |= increment;
        if (isNew || entry.forceIncrement) {
            work.add(entry);
        }
        if (!entry.queued && updateAtOnce(entry)) {
            return false;
        }
        if (entry.dirty || !(increment || entry.hasChanged())) {
            return false;
        }
        entry.dirty = true;
        work.add(entry);
        entry.fire(LifecycleEvent.PRE_UPDATE);
        return entry.listensTo(LifecycleEvent.PRE_UPDATE);
    }

    /**
     * Writes the changes of a stored entity while it is in the processor's cache, and tells whether it could. It cannot if a
     * callback may still change it, or if it has references: their targets seldom come in the order of their keys.
     */
    @NotInlined
    private boolean updateAtOnce(Entry entry) {
        EntityLayout layout = entry.layout;
        FieldChanges fields = layout.fieldChanges();
        if (fields == null || entry.readOnly || entries.hasListeners() || layout.pointers().length > 0) {
            return false;
        }
        long changed = fields.find(entry.instance, entry.snapshot());
        if (changed != 0) {
            if (layout.validates(Validation.Event.PRE_UPDATE)) {
                return false;
            }
            entityWriter.update(entry, fields, changed);
        }
        return true;
    }

    /** Finds the difference of a collection, and tells whether it is one that its owner's version covers. */
    @NotInlined
    private boolean inspect(CollectionState collection) {
        CollectionLayout layout = collection.layout;
        if (collection.face != null && !collection.face.additions().isEmpty()) {
            hasAdditions = true;
            work.add(collection.owner);
        }
        if (layout.plural() == null && !layout.writes() && collection.holdsAnotherTarget()) {
            retargeted.add(collection);
        }
        if (!layout.writes() && !layout.orphanRemoval()) {
            return false;
        }
        Object current = collection.current();
        collection.diff = null;
        if (collection.untouched(current) || CollectionDiff.isSame(collection, current)) {
            return false;
        }
        collection.diff = new CollectionDiff(collection, current);
        hasDiffs = true;
        work.add(collection.owner);
        return layout.owning() && !collection.diff.isEmpty();
    }

    @NotInlined
    void clear() {
        work.clear();
        hasRemovals = false;
        hasDiffs = false;
        hasAdditions = false;
        retargeted.clear();
        cascade.clear();
    }
}
