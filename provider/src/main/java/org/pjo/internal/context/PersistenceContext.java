package org.pjo.internal.context;

import jakarta.persistence.FlushModeType;
import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** The state behind one entity manager, with its transaction. Every operation checks its arguments, throws the specified exceptions and marks the transaction for rollback. */
public final class PersistenceContext {

    /** Makes an entity managed. */
    public void persist(Object entity) {
        throw new UnsupportedOperationException();
    }

    /** Copies a graph into the context. */
    public <T> T merge(T entity) {
        throw new UnsupportedOperationException();
    }

    /** Removes an entity. */
    public void remove(Object entity) {
        throw new UnsupportedOperationException();
    }

    /** Finds an entity by its id. */
    public <T> @Nullable T find(Class<T> type, Object id) {
        throw new UnsupportedOperationException();
    }

    /** Finds, locks and fetches a graph. A time-out of -1 is the default one. */
    public <T> @Nullable T find(Class<T> type, Object id, LockModeType mode, long timeoutMillis, @Nullable Graph<?> graph) {
        throw new UnsupportedOperationException();
    }

    /** Returns a lazy reference. */
    public <T> T getReference(Class<T> type, Object id) {
        throw new UnsupportedOperationException();
    }

    /** Returns a lazy reference with the id of a managed or detached entity. */
    public <T> T getReference(T entity) {
        throw new UnsupportedOperationException();
    }

    /** Reads an entity again. */
    public void refresh(Object entity, LockModeType mode, long timeoutMillis) {
        throw new UnsupportedOperationException();
    }

    /** Detaches an entity. */
    public void detach(Object entity) {
        throw new UnsupportedOperationException();
    }

    /** Tells whether an entity is managed. */
    public boolean contains(Object entity) {
        throw new UnsupportedOperationException();
    }

    /** Locks a managed entity. */
    public void lock(Object entity, LockModeType mode, long timeoutMillis) {
        throw new UnsupportedOperationException();
    }

    /** Returns the lock that this transaction holds on a managed entity. */
    public LockModeType lockMode(Object entity) {
        throw new UnsupportedOperationException();
    }

    /** Writes all changes; needs a transaction. */
    public void flush() {
        throw new UnsupportedOperationException();
    }

    /** Detaches everything. */
    public void clear() {
        throw new UnsupportedOperationException();
    }

    /** Detaches everything, at once or when the active transaction ends. */
    public void close() {
        throw new UnsupportedOperationException();
    }

    /** Returns the flush mode. */
    public FlushModeType flushMode() {
        throw new UnsupportedOperationException();
    }

    /** Sets the flush mode. */
    public void setFlushMode(FlushModeType mode) {
        throw new UnsupportedOperationException();
    }

    /** Stops or resumes automatic flushes, the one at commit included. */
    public void setReadOnly(boolean readOnly) {
        throw new UnsupportedOperationException();
    }

    /** Sets how long writes and locks wait by default. */
    public void setLockTimeout(long millis) {
        throw new UnsupportedOperationException();
    }

    /** Starts a transaction, or throws {@code IllegalStateException}. */
    public void begin() {
        throw new UnsupportedOperationException();
    }

    /** Flushes and commits, or rolls back and throws {@code RollbackException}. */
    public void commit() {
        throw new UnsupportedOperationException();
    }

    /** Rolls back and detaches everything. */
    public void rollback() {
        throw new UnsupportedOperationException();
    }

    /** Tells whether there is a transaction. */
    public boolean isActive() {
        throw new UnsupportedOperationException();
    }

    /** Marks the transaction, or throws {@code IllegalStateException} if there is none. */
    public void setRollbackOnly() {
        throw new UnsupportedOperationException();
    }

    /** Tells whether the transaction is marked, or throws {@code IllegalStateException} if there is none. */
    public boolean isRollbackOnly() {
        throw new UnsupportedOperationException();
    }

    /** Translates a store's exception, marks any transaction for rollback where that is specified, and returns what to throw. */
    public RuntimeException failure(RuntimeException cause) {
        throw new UnsupportedOperationException();
    }

    /** Returns the store's transaction, or throws {@code TransactionRequiredException}. */
    public Transaction transaction() {
        throw new UnsupportedOperationException();
    }

    /** Flushes before a query, if there is a transaction. The caller applies the flush mode. */
    public void autoFlush() {
        throw new UnsupportedOperationException();
    }

    /** Opens a view with this transaction's flushed work. The caller closes it. */
    public View view() {
        throw new UnsupportedOperationException();
    }

    /** Returns the managed instance for a row of a root table. It may be incomplete until {@link #finishLoads}. */
    public Object entity(EntityMapping type, DBPersistable row, View view) {
        throw new UnsupportedOperationException();
    }

    /** Returns the managed instance with a key, or null. It may be incomplete until {@link #finishLoads}. */
    public @Nullable Object entity(EntityMapping type, @Nullable Object[] key, View view) {
        throw new UnsupportedOperationException();
    }

    /** Returns an unmanaged value from the row that has its columns; null if they are all null. */
    public @Nullable Object embeddable(EmbeddedAttribute attribute, DBPersistable row, View view) {
        throw new UnsupportedOperationException();
    }

    /** Returns the id object for a key. */
    public Object id(EntityMapping type, @Nullable Object[] key, View view) {
        throw new UnsupportedOperationException();
    }

    /** Returns the store values of the id of any entity or reference, or null if it has none yet. */
    public @Nullable Object @Nullable [] keyOf(Object entity) {
        throw new UnsupportedOperationException();
    }

    /** Loads a lazy attribute of an entity or embeddable. Call it after {@link #finishLoads}. */
    public void initialize(Object owner, Attribute attribute, View view) {
        throw new UnsupportedOperationException();
    }

    /** Loads all that a graph names. Call it after {@link #finishLoads}. */
    public void applyGraph(Object entity, Graph<?> graph, View view) {
        throw new UnsupportedOperationException();
    }

    /** Completes eager loads and runs the callbacks. Call it before closing a view that gave entities. */
    public void finishLoads(View view) {
        throw new UnsupportedOperationException();
    }

    /** Forgets the incomplete entities of a query that failed before {@link #finishLoads}. */
    public void abandonLoads() {
        throw new UnsupportedOperationException();
    }
}
