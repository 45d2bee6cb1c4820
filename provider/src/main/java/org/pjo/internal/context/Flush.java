package org.pjo.internal.context;

import jakarta.persistence.CascadeType;
import jakarta.persistence.OptimisticLockException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.validation.Validation;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.RowBuilder;

/**
 * Finds what has changed in a context and gives it to the store as one batch.
 *
 * <p>The store checks keys at the end of a batch, so the only order that matters is that deletes come before inserts.
 * Entries are brought up to date as the batch is built: if it is refused the transaction is doomed, and its rollback
 * detaches them all.
 */
final class Flush {
    private final Workspace workspace;
    private final Entries entries;
    private final Persister persister;
    private final Remover remover;
    private final Locks locks;
    private final Changes changes = new Changes();
    private final Patches patches = new Patches();
    private final Targets targets;
    private final EntityWriter entityWriter;
    private final CollectionWriter collectionWriter;
    private final Cascade cascade = new Cascade(CascadeType.PERSIST);
    private final WorkList work = new WorkList();
    private final List<CollectionState> retargeted = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private @Nullable RowBuilder builder;
    private boolean hasRemovals;
    private boolean hasDiffs;

    /** A callback that is due once the store has the batch. */
    private record Notice(Entry entry, LifecycleEvent event) {}

    Flush(Workspace workspace) {
        this.workspace = workspace;
        this.entries = workspace.entries;
        this.persister = workspace.persister;
        this.remover = workspace.remover;
        this.locks = workspace.locks;
        targets = new Targets(workspace);
        entityWriter = new EntityWriter(changes, targets, patches, locks);
        collectionWriter = new CollectionWriter(workspace, changes, targets, patches);
    }

    /** Applies all changes to the transaction. */
    void apply(Transaction transaction) {
        run(transaction, false);
    }

    /** Commits the transaction with all changes. */
    void commit(Transaction transaction) {
        run(transaction, true);
    }

    private void run(Transaction transaction, boolean commit) {
        workspace.busy++;
        boolean done = false;
        try {
            boolean again = true;
            while (again) {
                settle();
                write();
                if (commit && notices.isEmpty()) {
                    break;
                }
                if (!changes.isEmpty()) {
                    transaction.apply(changes);
                }
                reset(true);
                again = notifyListeners();
            }
            if (commit) {
                locks.verify(changes);
                transaction.commit(changes);
                reset(true);
            }
            done = true;
        } catch (StaleRowException stale) {
            throw blame(stale);
        } finally {
            workspace.busy--;
            if (!done) {
                // Whatever was thrown, the entries may no longer say what the store holds.
                workspace.rollbackOnly = true;
                reset(false);
                notices.clear();
                locks.restoreVersions();
            }
        }
        if (workspace.busy == 0) {
            entries.compact();
        }
    }

    /** Lists the entries to write. A callback may change any entity, so the search is repeated until none has run. */
    private void settle() {
        boolean called = true;
        while (called) {
            called = false;
            if (entries.needsCascade()) {
                cascade();
            }
            persister.requireKeys();
            for (int i = 0; i < entries.size(); i++) {
                called |= inspect(entries.at(i));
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
            Entry entry = entries.at(i);
            if (entry.status == Entry.Status.HOLLOW && entry.wasWrittenWhileHollow()) {
                workspace.loader.require(entry);
            }
            if (entry.layout.orphanPlaces().length > 0
                    && entry.row != null
                    && (entry.status == Entry.Status.MANAGED || entry.status == Entry.Status.REMOVED)) {
                remover.removeOrphans(entry);
            }
            cascades |= entry.layout.cascades(CascadeType.PERSIST).length > 0;
        }
        for (int i = 0, known = entries.size(); cascades && i < known; i++) {
            Entry entry = entries.at(i);
            if (entry.status == Entry.Status.MANAGED) {
                cascade.follow(
                        entry.layout, entry.instance, remover.hasRemoved || entry.row == null ? null : entry.snapshot);
                if (!cascade.isEmpty()) {
                    persister.persistReached(cascade);
                }
            }
        }
    }

    /** Lists an entry if it has anything to write, and tells whether a callback ran. */
    private boolean inspect(Entry entry) {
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
        if (entry.dirty || !(increment || entry.hasChanged())) {
            return false;
        }
        entry.dirty = true;
        work.add(entry);
        entry.fire(LifecycleEvent.PRE_UPDATE);
        return entry.listensTo(LifecycleEvent.PRE_UPDATE);
    }

    /** Finds the difference of a collection, and tells whether it is one that its owner's version covers. */
    private boolean inspect(CollectionState collection) {
        CollectionLayout layout = collection.layout;
        if (collection.face != null && !collection.face.additions().isEmpty()) {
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

    private void write() {
        if (work.size() == 0) {
            return;
        }
        if (builder == null) {
            builder = new RowBuilder(work.at(0).layout.tables()[0].row().table());
        }
        work.arrange();
        // Backwards, since a row is cheapest to take from the end of its leaf.
        for (int i = work.size() - 1; hasRemovals && i >= 0; i--) {
            Entry entry = work.at(i);
            if (entry.status == Entry.Status.REMOVED && entry.row != null) {
                for (CollectionState collection : entry.collections) {
                    collectionWriter.delete(collection);
                }
                entityWriter.delete(entry);
            }
        }
        for (int i = 0; hasDiffs && i < work.size(); i++) {
            Entry entry = work.at(i);
            if (entry.status == Entry.Status.MANAGED) {
                for (CollectionState collection : entry.collections) {
                    collectionWriter.write(collection, builder);
                }
            }
        }
        for (int i = 0; i < work.size(); i++) {
            write(work.at(i), builder);
        }
        if (!patches.isEmpty()) {
            try (View view = workspace.view()) {
                patches.write(changes, builder, view);
            }
        }
    }

    private void write(Entry entry, RowBuilder rows) {
        boolean isNew = entry.row == null;
        if (entry.status == Entry.Status.DETACHED) {
            return;
        }
        if (isNew) {
            notice(entry, LifecycleEvent.POST_PERSIST);
        }
        if (entry.status == Entry.Status.REMOVED) {
            if (!patches.isEmpty() && entry.key != null && entries.get(entry.layout.mapping(), entry.key) == entry) {
                entityWriter.forgetPatches(entry);
            }
            notice(entry, LifecycleEvent.POST_REMOVE);
            return;
        }
        if (entry.dirty) {
            entry.layout.validate(Validation.Event.PRE_UPDATE, entry.instance);
            notice(entry, LifecycleEvent.POST_UPDATE);
        }
        if (isNew) {
            entityWriter.insert(entry, rows);
        } else if (entry.dirty || entry.forceIncrement) {
            entityWriter.update(entry, rows);
        }
    }

    private void notice(Entry entry, LifecycleEvent event) {
        if (entry.listensTo(event)) {
            notices.add(new Notice(entry, event));
        }
    }

    private void reset(boolean stored) {
        for (int i = 0; i < work.size(); i++) {
            Entry entry = work.at(i);
            entry.queued = false;
            entry.dirty = false;
            if (stored && entry.status == Entry.Status.REMOVED) {
                entries.evict(entry);
            }
            for (CollectionState collection : entry.collections) {
                if (stored && collection.face != null) {
                    collection.face.forgetAdditions();
                }
            }
        }
        work.clear();
        hasRemovals = false;
        hasDiffs = false;
        retargeted.clear();
        workspace.adoptions.clear();
        workspace.identityInserts.clear();
        changes.clear();
        patches.clear();
        cascade.clear();
    }

    /**
     * Runs the callbacks that are due, and tells whether to flush again for what they did. What a callback of an update
     * changes waits for the next flush, or it would be called for ever.
     */
    private boolean notifyListeners() {
        int known = entries.size();
        boolean again = false;
        for (int i = 0; i < notices.size(); i++) {
            Notice notice = notices.get(i);
            notice.entry.fire(notice.event);
            again |= notice.event != LifecycleEvent.POST_UPDATE;
        }
        notices.clear();
        for (int i = known; i < entries.size(); i++) {
            again |= entries.at(i).status == Entry.Status.MANAGED && entries.at(i).row == null;
        }
        return again || remover.hasRemoved;
    }

    private RuntimeException blame(StaleRowException stale) {
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.at(i);
            for (TableLayout table : entry.layout.tables()) {
                if (table.row().table().id() == stale.row().table().id()
                        && Objects.equals(entry.key, table.byId().keyIn(stale.row()))) {
                    return new OptimisticLockException(stale.getMessage(), stale, entry.instance);
                }
            }
        }
        return stale;
    }
}
