package org.pjo.internal.context;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.graph.FetchPlan;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;

/**
 * The operations of one entity manager. Each checks its arguments, throws the specified exceptions and marks the
 * transaction for rollback. A time-out of -1 is the default one.
 *
 * <p>A query calls {@link #autoFlush}, opens a {@link #view}, and turns its rows into {@link #objects}. If it fails, it
 * throws what {@link #failure} returns.
 */
public final class PersistenceContext {
    private final ContextFactory factory;
    private final Workspace workspace;
    private final Loader loader;
    private final Locks locks;
    private final Finder finder;
    private final LocalTransaction local;
    private final RowObjects objects;
    private FlushModeType flushMode = FlushModeType.AUTO;

    PersistenceContext(ContextFactory factory) {
        this.factory = factory;
        workspace = new Workspace(factory);
        loader = workspace.loader;
        locks = workspace.locks;
        finder = new Finder(workspace);
        local = new LocalTransaction(workspace);
        objects = new RowObjects(workspace);
    }

    /** Makes an entity managed. */
    public void persist(Object entity) {
        workspace.busy++;
        try {
            workspace.persister.persist(entity);
        } catch (RuntimeException e) {
            throw failure(e);
        } finally {
            workspace.busy--;
        }
        flushSuspects();
    }

    private void flushSuspects() {
        if (workspace.identityInserts.suspected()) {
            autoFlush();
        }
    }

    /** Copies a graph into the context. */
    @SuppressWarnings("unchecked") // The copy is of the same entity class.
    public <T> T merge(T entity) {
        T copy;
        workspace.busy++;
        try {
            factory.typeOf(entity);
            copy = (T) new Merge(workspace).run(entity);
        } catch (RuntimeException e) {
            throw failure(e);
        } finally {
            workspace.busy--;
        }
        flushSuspects();
        return copy;
    }

    /** Removes an entity. */
    public void remove(Object entity) {
        workspace.busy++;
        try {
            workspace.remover.remove(entity);
        } catch (RuntimeException e) {
            throw failure(e);
        } finally {
            workspace.busy--;
        }
    }

    /** Finds an entity by its id. */
    public <T> @Nullable T find(Class<T> type, Object id) {
        return find(type, id, LockModeType.NONE, Transaction.DEFAULT_TIMEOUT, null);
    }

    /** Finds, locks and fetches a graph. */
    public <T> @Nullable T find(
            Class<T> type, Object id, LockModeType mode, long timeoutMillis, @Nullable Graph<?> graph) {
        try {
            FetchPlan plan = graph == null ? null : FetchPlan.of((EntityGraph<?>) graph, false);
            Object found = finder.find(factory.type(type), id, mode, timeoutMillis, plan);
            return type.cast(found);
        } catch (RuntimeException e) {
            throw failedLoad(e);
        }
    }

    /** Returns a lazy reference. */
    public <T> T getReference(Class<T> type, Object id) {
        try {
            Object reference = finder.reference(factory.type(type), id);
            return type.cast(reference);
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    /** Returns a lazy reference with the id of a managed or detached entity. */
    @SuppressWarnings("unchecked") // The reference is of the same entity class.
    public <T> T getReference(T entity) {
        try {
            return (T) finder.referenceTo(entity);
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    /** Reads an entity again. */
    public void refresh(Object entity, LockModeType mode, long timeoutMillis) {
        try {
            Entry entry = managed(entity, "refresh");
            if (entry.status == Entry.Status.MANAGED && entry.row == null && entry.layout.hasIdentityId()) {
                // In a database its row would be there by now.
                autoFlush();
            }
            finder.refresh(entry, mode, timeoutMillis);
        } catch (RuntimeException e) {
            throw failedLoad(e);
        }
    }

    /** Detaches an entity. */
    public void detach(Object entity) {
        try {
            factory.typeOf(entity);
            finder.detach(entity);
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    /** Tells whether an entity is managed. */
    public boolean contains(Object entity) {
        try {
            Entry entry = workspace.entries.search(workspace.layoutOf(entity), entity);
            return entry != null && entry.status != Entry.Status.REMOVED;
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    /** Locks a managed entity. */
    public void lock(Object entity, LockModeType mode, long timeoutMillis) {
        try {
            factory.typeOf(entity);
            workspace.requireTransaction("lock");
            Entry entry = managed(entity, "lock");
            if (entry.status == Entry.Status.HOLLOW) {
                finder.lockReference(entry, mode, timeoutMillis);
            } else {
                locks.lock(entry, mode, timeoutMillis);
            }
        } catch (RuntimeException e) {
            throw failedLoad(e);
        }
    }

    /** Extends a pessimistic lock to the rows of the element collections and join tables that an entity owns. */
    public void extendLock(Object entity, LockModeType mode, long timeoutMillis) {
        try {
            if (Locks.isPessimistic(mode)) {
                locks.lockCollections(managed(entity, "lock"), mode, timeoutMillis);
            }
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    /** Returns the lock that this transaction holds on a managed entity. */
    public LockModeType lockMode(Object entity) {
        try {
            workspace.requireTransaction("get a lock mode");
            return locks.modeOf(managed(entity, "get the lock mode of"));
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    private Entry managed(Object entity, String action) {
        EntityLayout layout = workspace.layoutOf(entity);
        Entry entry = workspace.entries.search(layout, entity);
        if (entry == null || entry.status == Entry.Status.REMOVED) {
            throw new IllegalArgumentException("Cannot " + action + " " + layout.describe(layout.keyOf(entity))
                    + ": this entity manager does not manage it. Use the instance that find or merge returns.");
        }
        return entry;
    }

    /** Writes all changes; needs a transaction. Inside a callback it is left to the operation that is under way. */
    public void flush() {
        local.flush();
    }

    /** Flushes before a query, if there is a transaction. The caller applies the flush mode. */
    public void autoFlush() {
        local.autoFlush();
    }

    /** Detaches everything. */
    public void clear() {
        workspace.clear();
    }

    /** Detaches everything, at once or when the active transaction ends. */
    public void close() {
        local.close();
    }

    /** Returns what begins and ends this context's transactions. */
    public LocalTransaction local() {
        return local;
    }

    /** Returns what turns a query's rows into this context's objects. */
    public RowObjects objects() {
        return objects;
    }

    /** Returns the flush mode. */
    public FlushModeType flushMode() {
        return flushMode;
    }

    /** Sets the flush mode. */
    public void setFlushMode(FlushModeType mode) {
        flushMode = mode;
    }

    /** Tells whether there is a transaction. */
    public boolean isActive() {
        return workspace.transaction != null;
    }

    /** Translates a store's exception, marks any transaction for rollback where that is specified, and returns what to throw. */
    public RuntimeException failure(RuntimeException cause) {
        return workspace.failure(cause);
    }

    private RuntimeException failedLoad(RuntimeException cause) {
        loader.abandon();
        return failure(cause);
    }

    /** Returns the store's transaction, or throws {@code TransactionRequiredException}. */
    public Transaction transaction() {
        return workspace.requireTransaction("write");
    }

    /** Opens a view for a query, with this transaction's flushed work. The caller closes it. */
    public View view() {

        return workspace.view();
    }
}
