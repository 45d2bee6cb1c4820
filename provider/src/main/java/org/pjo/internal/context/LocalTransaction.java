package org.pjo.internal.context;

import jakarta.persistence.RollbackException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.Transaction;

/** Begins, flushes and ends the transactions of one persistence context, one after another. */
public final class LocalTransaction {
    private final Workspace workspace;
    private @Nullable Flush flush;
    private @Nullable Set<Runnable> atEnd;
    private long lockTimeout = Transaction.DEFAULT_TIMEOUT;

    private boolean callerReportsRollback;
    private boolean closed;

    LocalTransaction(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Stops or resumes automatic flushes, the one at commit included. */
    public void setReadOnly(boolean readOnly) {
        workspace.readOnly = readOnly;
    }

    /** Sets how long writes and locks wait by default. */
    public void setLockTimeout(long millis) {
        lockTimeout = millis;
        if (workspace.transaction != null && millis >= 0) {
            workspace.transaction.setLockTimeout(millis);
        }
    }

    /** Starts a transaction, or throws {@code IllegalStateException}. */
    @NotInlined
    public void begin() {
        if (workspace.transaction != null) {
            throw new IllegalStateException("A transaction is already active. Commit it or roll it back first.");
        }
        try {
            workspace.transaction = workspace.factory.store().begin();
        } catch (RuntimeException e) {
            throw workspace.failure(e);
        }
        setLockTimeout(lockTimeout);
    }

    /** Flushes and commits, or rolls back and throws {@code RollbackException}. */
    @NotInlined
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
            if (workspace.readOnly) {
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
            } else if (workspace.transaction != null) {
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
        workspace.transaction = workspace.factory.store().begin();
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
            workspace.locks.restoreVersions();
            workspace.clear();
            flush = null;
            end();
        }
    }

    @NotInlined
    private void end() {
        workspace.transaction = null;
        workspace.rollbackOnly = false;
        callerReportsRollback = false;
        workspace.identityInserts.strict = false;
        workspace.locks.endTransaction();
        if (closed) {
            runAtEnd();
            workspace.clear();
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

    void flush() {
        try {
            Transaction transaction = workspace.requireTransaction("flush");
            if (workspace.busy == 0 && workspace.entries.size() > 0) {
                flusher().apply(transaction);
            }
        } catch (RuntimeException e) {
            throw workspace.failure(e);
        }
    }

    void autoFlush() {
        if (workspace.transaction != null && !workspace.readOnly) {
            flush();
        }
    }

    private Flush flusher() {
        if (flush == null) {
            flush = new Flush(workspace);
        }
        return flush;
    }

    void close() {
        closed = true;
        if (workspace.transaction == null) {
            end();
        }
    }
}
