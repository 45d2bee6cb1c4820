package org.pjo.internal.context;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import jakarta.persistence.RollbackException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.EmbeddableLayout;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.context.layout.Pointer;
import org.pjo.internal.graph.FetchPlan;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/**
 * The state behind one entity manager, with its transaction. Every operation checks its arguments, throws the specified
 * exceptions and marks the transaction for rollback. A time-out of -1 is the default one.
 *
 * <p>A query calls {@link #autoFlush}, opens a {@link #view}, turns rows into objects, and calls {@link #finishLoads}
 * before it closes the view. If it fails, it calls {@link #abandonLoads} and throws what {@link #failure} returns.
 */
public final class PersistenceContext {
    private final ContextFactory factory;
    private final Workspace workspace;
    private final Loader loader;
    private final Persister persister;
    private final Remover remover;
    private final Locks locks;
    private final Finder finder;
    private @Nullable Flush flush;
    private @Nullable Set<Runnable> atEnd;
    private FlushModeType flushMode = FlushModeType.AUTO;
    private long lockTimeout = Transaction.DEFAULT_TIMEOUT;
    private boolean readOnly;
    private boolean callerReportsRollback;
    private boolean closed;

    PersistenceContext(ContextFactory factory) {
        this.factory = factory;
        workspace = new Workspace(factory);
        loader = workspace.loader;
        persister = new Persister(workspace);
        remover = new Remover(workspace);
        locks = new Locks(workspace);
        finder = new Finder(workspace, locks);
    }

    /** Makes an entity managed. */
    public void persist(Object entity) {
        workspace.busy++;
        try {
            persister.persist(entity);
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
            copy = (T) new Merge(workspace, persister).run(entity);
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
            remover.remove(entity);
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

    /**
     * Locks an entity that the last query returned. If that query loaded it, and another transaction changed it before
     * the lock was granted, it is read again.
     *
     * @return false if it had changed or is gone, so that the query's condition may no longer hold for it
     */
    public boolean lockResult(Object entity, LockModeType mode, long timeoutMillis) {
        try {
            workspace.requireTransaction("run a query with a lock");
            Entry entry = workspace.entryOf(entity);
            return entry == null
                    || entry.status == Entry.Status.REMOVED
                    || finder.lockResult(entry, mode, timeoutMillis);
        } catch (RuntimeException e) {
            throw failedLoad(e);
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
        try {
            Transaction transaction = workspace.requireTransaction("flush");
            if (workspace.busy == 0 && workspace.entries.size() > 0) {
                flusher().apply(transaction);
            }
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    /** Flushes before a query, if there is a transaction. The caller applies the flush mode. */
    public void autoFlush() {
        if (workspace.transaction != null && !readOnly) {
            flush();
        }
    }

    private Flush flusher() {
        if (flush == null) {
            flush = new Flush(workspace, persister, remover, locks);
        }
        return flush;
    }

    /** Detaches everything. */
    public void clear() {
        workspace.entries.clear(workspace.busy > 0);
        persister.clear();
        locks.forgetEntities();
        remover.hasRemoved = false;
    }

    /** Detaches everything, at once or when the active transaction ends. */
    public void close() {
        closed = true;
        if (workspace.transaction == null) {
            end();
        }
    }

    /** Returns the flush mode. */
    public FlushModeType flushMode() {
        return flushMode;
    }

    /** Sets the flush mode. */
    public void setFlushMode(FlushModeType mode) {
        flushMode = mode;
    }

    /** Stops or resumes automatic flushes, the one at commit included. */
    public void setReadOnly(boolean readOnly) {
        this.readOnly = readOnly;
    }

    /** Sets whether changes to the attributes of the entities that are loaded from now on are ignored. */
    public void setLoadsReadOnly(boolean loadsReadOnly) {
        loader.readOnly = loadsReadOnly;
    }

    /** Sets how long writes and locks wait by default. */
    public void setLockTimeout(long millis) {
        lockTimeout = millis;
        if (workspace.transaction != null && millis >= 0) {
            workspace.transaction.setLockTimeout(millis);
        }
    }

    /** Starts a transaction, or throws {@code IllegalStateException}. */
    public void begin() {
        if (workspace.transaction != null) {
            throw new IllegalStateException("A transaction is already active. Commit it or roll it back first.");
        }
        try {
            workspace.transaction = factory.store().begin();
        } catch (RuntimeException e) {
            throw failure(e);
        }
        setLockTimeout(lockTimeout);
    }

    /** Flushes and commits, or rolls back and throws {@code RollbackException}. */
    public void commit() {
        Transaction transaction = active("commit");
        if (workspace.rollbackOnly) {
            boolean quietly = callerReportsRollback;
            rollback();
            if (quietly) {
                return;
            }
            throw new RollbackException("The transaction was rolled back, because it was marked for rollback.");
        }
        boolean committed = false;
        try {
            runAtEnd();
            if (readOnly) {
                transaction.commit();
            } else {
                flusher().commit(transaction);
            }
            committed = true;
        } catch (RuntimeException e) {
            RuntimeException cause = Failures.translate(e);
            throw new RollbackException("The transaction was rolled back: " + cause.getMessage(), cause);
        } finally {
            if (committed) {
                end();
            } else if (isActive()) {
                rollback();
            }
        }
    }

    /**
     * Commits what is flushed and goes on in a new store transaction, as a DDL statement does in H2, and tells whether it
     * did. It does not if the transaction is marked, or if something other than the caller still reads from it.
     *
     * @param caller what the caller gave to {@link #closeAtEnd}
     */
    public boolean commitSoFar(Runnable caller) {
        Transaction ending = workspace.transaction;
        if (ending == null
                || workspace.rollbackOnly
                || (atEnd != null && !atEnd.stream().allMatch(caller::equals))) {
            return false;
        }
        workspace.transaction = factory.store().begin();
        setLockTimeout(lockTimeout);
        try {
            ending.commit();
        } catch (RuntimeException e) {
            workspace.rollbackOnly = true;
            throw e;
        }
        return true;
    }

    /** Rolls back and detaches everything. */
    public void rollback() {
        Transaction transaction = active("roll back");
        try {
            runAtEnd();
            transaction.rollback();
        } catch (RuntimeException e) {
            throw Failures.translate(e);
        } finally {
            locks.restoreVersions();
            clear();
            flush = null;
            end();
        }
    }

    private void end() {
        workspace.transaction = null;
        workspace.rollbackOnly = false;
        callerReportsRollback = false;
        workspace.identityInserts.strict = false;
        locks.endTransaction();
        if (closed) {
            runAtEnd();
            clear();
        }
    }

    private Transaction active(String action) {
        if (workspace.transaction == null) {
            throw new IllegalStateException("Cannot " + action + ": no transaction is active.");
        }
        return workspace.transaction;
    }

    /** Has something, such as the view of an unfinished stream, closed when the transaction or the context ends. */
    public void closeAtEnd(Runnable close) {
        if (atEnd == null) {
            atEnd = new LinkedHashSet<>();
        }
        atEnd.add(close);
    }

    /** Takes back a {@link #closeAtEnd}. */
    public void cancelCloseAtEnd(Runnable close) {
        if (atEnd != null) {
            atEnd.remove(close);
        }
    }

    private void runAtEnd() {
        Set<Runnable> due = atEnd;
        if (due != null) {
            atEnd = null;
            due.forEach(Runnable::run);
        }
    }

    /** Tells whether there is a transaction. */
    public boolean isActive() {
        return workspace.transaction != null;
    }

    /** Marks the transaction, or throws {@code IllegalStateException} if there is none. */
    public void setRollbackOnly() {
        active("mark the transaction for rollback");
        workspace.rollbackOnly = true;
    }

    /** Has the commit of this transaction roll back quietly if it is marked, for a framework that reports that itself. */
    public void leaveMarkedRollbackToCaller() {
        callerReportsRollback = true;
    }

    /** Has this transaction refuse a missing or overlong value as soon as an entity with an identity id is persisted. */
    public void checkValuesAtPersist() {
        workspace.identityInserts.strict = true;
    }

    /** Tells whether the transaction is marked, or throws {@code IllegalStateException} if there is none. */
    public boolean isRollbackOnly() {
        active("tell whether the transaction is marked for rollback");
        return workspace.rollbackOnly;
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
        if (workspace.busy == 0) {
            loader.generation++;
        }
        return workspace.view();
    }

    /** Returns the managed instance for a row of a root table. It may be incomplete until {@link #finishLoads}. */
    public Object entity(EntityMapping type, DBPersistable row, View view) {
        return loader.entry(factory.layouts().hierarchy(type), row, view, false).instance;
    }

    /** Returns the managed instance with a key, or null. It may be incomplete until {@link #finishLoads}. */
    public @Nullable Object entity(EntityMapping type, @Nullable Object[] key, View view) {
        Object whole = Keys.ofAll(key);
        Entry entry = whole == null ? null : loader.byKey(factory.layouts().hierarchy(type), whole, view, false);
        return entry == null ? null : entry.instance;
    }

    /** Returns an unmanaged value from the row that has its columns; null if they are all null. */
    public @Nullable Object embeddable(EmbeddedAttribute attribute, DBPersistable row, View view) {
        EmbeddableLayout layout = factory.layouts().of(attribute, row.table());
        @Nullable Object[] values = new Object[layout.shape().size()];
        layout.row().read(row, values);
        for (Pointer pointer : layout.pointers()) {
            values[pointer.index()] =
                    loader.follow(pointer, row, view, pointer.attribute().lazy());
        }
        layout.shape().gather(values);
        return values[0];
    }

    /** Returns the id object for a key. */
    public Object id(EntityMapping type, @Nullable Object[] key, View view) {
        return type.id()
                .fromKey(
                        key,
                        (parent, id) -> HollowEntries.parent(
                                workspace, parent, parent.id().toKey(id), view));
    }

    /** Returns the store values of the id of any entity or reference, or null if it has none yet. */
    public @Nullable Object @Nullable [] keyOf(Object entity) {
        IdMapping mapping = factory.typeOf(entity).id();
        Object id = mapping.of(entity);
        return id == null ? null : mapping.toKey(id);
    }

    /** Loads a lazy attribute of an entity or embeddable. Call it after {@link #finishLoads}. */
    public void initialize(Object owner, Attribute attribute, View view) {
        loader.initialize(owner, view);
        loader.finish();
        loader.initialize(attribute.property().get(owner), view);
        loader.finish();
    }

    /** Loads all that a graph names. Call it after {@link #finishLoads}. */
    public void applyGraph(Object entity, Graph<?> graph, View view) {
        applyGraph(entity, FetchPlan.of((EntityGraph<?>) graph, false), view);
    }

    /** Loads all that a plan names. Call it after {@link #finishLoads}. */
    public void applyGraph(Object entity, FetchPlan plan, View view) {
        GraphLoader.apply(workspace, entity, plan, view);
    }

    /** Completes eager loads from the views that gave their entities, and runs the callbacks. */
    public void finishLoads(View view) {
        loader.finish();
    }

    /** Forgets the incomplete entities of a query that failed before {@link #finishLoads}. */
    public void abandonLoads() {
        loader.abandon();
    }
}
