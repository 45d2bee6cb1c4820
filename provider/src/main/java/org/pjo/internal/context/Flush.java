package org.pjo.internal.context;

import jakarta.persistence.OptimisticLockException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.validation.Validation;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.RowBuilder;

/**
 * Gives what has changed in a context to the store as one batch.
 *
 * <p>The store checks keys at the end of a batch, so the only order that matters is that deletes come before inserts.
 * Entries are brought up to date as the batch is built: if it is refused the transaction is doomed, and its rollback
 * detaches them all.
 */
final class Flush {
    private final Workspace workspace;
    private final Entries entries;
    private final Remover remover;
    private final Locks locks;
    private final Changes changes = new Changes();
    private final Patches patches = new Patches();
    private final EntityWriter entityWriter;
    private final CollectionWriter collectionWriter;
    private final ChangeSearch search;
    private final WorkList work;
    private final List<Notice> notices = new ArrayList<>();

    /** A callback that is due once the store has the batch. */
    private record Notice(Entry entry, LifecycleEvent event) {}

    @NotInlined
    Flush(Workspace workspace) {
        this.workspace = workspace;
        this.entries = workspace.entries;
        this.remover = workspace.remover;
        this.locks = workspace.locks;
        Targets targets = new Targets(workspace);
        entityWriter = new EntityWriter(changes, targets, patches, locks);
        collectionWriter = new CollectionWriter(workspace, changes, targets, patches);
        search = new ChangeSearch(workspace, targets, entityWriter);
        work = search.work;
    }

    /** Applies all changes to the transaction. */
    void apply(Transaction transaction) {
        run(transaction, false);
    }

    /** Commits the transaction with all changes. */
    void commit(Transaction transaction) {
        run(transaction, true);
    }

    @NotInlined
    private void run(Transaction transaction, boolean commit) {
        workspace.busy++;
        boolean done = false;
        try {
            boolean again = true;
            while (again) {
                search.run();
                write(commit);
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

    @NotInlined
    private void write(boolean committing) {
        if (work.size() == 0) {
            return;
        }
        RowBuilder rows = entityWriter.builderFor(work.at(0));
        work.arrange();
        // A loop that runs seldom is interpreted for its first 60,000 turns, so each turn is one call.
        int size = work.size();
        // Backwards, since a row is cheapest to take from the end of its leaf.
        for (int i = size - 1; search.hasRemovals && i >= 0; i--) {
            delete(i);
        }
        for (int i = 0; search.hasDiffs && i < size; i++) {
            writeCollections(i, rows);
        }
        for (int i = 0; i < size; i++) {
            write(i, committing);
        }
        if (!patches.isEmpty()) {
            try (View view = workspace.view()) {
                patches.write(changes, rows, view);
            }
        }
    }

    @NotInlined
    private void delete(int position) {
        Entry entry = work.at(position);
        if (entry.status == Entry.Status.REMOVED && entry.row != null) {
            for (CollectionState collection : entry.collections) {
                collectionWriter.delete(collection);
            }
            entityWriter.delete(entry);
        }
    }

    @NotInlined
    private void writeCollections(int position, RowBuilder rows) {
        Entry entry = work.at(position);
        if (entry.status == Entry.Status.MANAGED) {
            for (CollectionState collection : entry.collections) {
                collectionWriter.write(collection, rows);
            }
        }
    }

    @NotInlined
    private void write(int position, boolean committing) {
        Entry entry = work.at(position);
        boolean isNew = entry.row == null;
        entry.queued = false;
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
            entityWriter.insert(entry, committing);
        } else if (entry.dirty || entry.forceIncrement) {
            entityWriter.update(entry);
        }
        entry.dirty = false;
    }

    private void notice(Entry entry, LifecycleEvent event) {
        if (entry.listensTo(event)) {
            notices.add(new Notice(entry, event));
        }
    }

    @NotInlined
    private void reset(boolean stored) {
        boolean visits = !stored || search.hasRemovals || search.hasAdditions;
        for (int i = 0, size = work.size(); visits && i < size; i++) {
            reset(i, stored);
        }
        search.clear();
        entityWriter.reset();
        workspace.adoptions.clear();
        workspace.identityInserts.clear();
        changes.clear();
        patches.clear();
    }

    @NotInlined
    private void reset(int position, boolean stored) {
        Entry entry = work.at(position);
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
