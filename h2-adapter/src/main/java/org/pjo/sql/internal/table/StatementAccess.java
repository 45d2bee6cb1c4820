package org.pjo.sql.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.Set;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.error.StoreException;
import org.pjo.store.internal.row.DBPersistable;

/**
 * One statement's reads and writes. It reads one view, and gathers its writes into one batch. A plain write applies that
 * batch at its end, having locked nothing, and is run again with locks if a row has changed meanwhile. Any other
 * statement locks rows as H2 asks, and applies its writes when H2 expects their outcome or could read them.
 */
public final class StatementAccess extends Access {
    /** A view with the number of cursors that still read it. */
    private final class Pinned implements Runnable {
        final View view;
        int cursors;

        Pinned(View view) {
            this.view = view;
        }

        @Override
        public void run() {
            if (--cursors == 0 && this != pinned) {
                requireNonNull(superseded).remove(this);
                view.close();
            }
        }
    }

    private static final long NO_SAVEPOINT = -1;

    private final Store store;
    private final SessionLocal session;
    private final boolean ownsTransaction;
    private final boolean optimistic;
    private final long startId;
    private @Nullable Transaction transaction;
    private @Nullable Pinned pinned;
    private @Nullable Set<Pinned> superseded;
    private @Nullable Changes pending;
    private @Nullable HeapTable target;
    private @Nullable Set<HeapTable> written;
    private long writeId;
    private long savepoint = NO_SAVEPOINT;
    private boolean truncates;

    /**
     * Starts a statement.
     *
     * @param transaction null for a statement that commits by itself
     */
    public StatementAccess(Store store, @Nullable Transaction transaction, SessionLocal session, boolean optimistic) {
        this.store = store;
        this.session = session;
        this.transaction = transaction;
        this.ownsTransaction = transaction == null;
        this.optimistic = optimistic;
        this.startId = session.getDatabase().getNextModificationDataId();
    }

    /** Lets H2 lock a table as it does for DDL. */
    public void allowTruncate() {
        truncates = true;
    }

    public boolean hasWritten() {
        return target != null;
    }

    /** Applies the writes that are left, and commits if the statement is its own transaction. */
    public void finish() {
        closeViews();
        Changes last = pending;
        pending = null;
        if (ownsTransaction && (last != null || transaction != null)) {
            transaction().commit(last == null ? new Changes() : last);
        } else if (last != null) {
            transaction().apply(last);
        }
    }

    /** Undoes the statement. */
    public void abandon() {
        closeViews();
        pending = null;
        if (transaction != null && ownsTransaction) {
            transaction.rollback();
        } else if (transaction != null && savepoint != NO_SAVEPOINT) {
            transaction.rollbackTo(savepoint);
        }
    }

    @Override
    protected View read(HeapTable table) {
        if (pending != null && (table.equals(target) || hasForeignKeys(table))) {
            flush();
        }
        if (pinned == null) {
            pinned = new Pinned(transaction == null ? store.view() : transaction.view());
        }
        return pinned.view;
    }

    @Override
    protected Runnable hold() {
        Pinned current = requireNonNull(pinned);
        current.cursors++;
        return current;
    }

    @Override
    protected Changes write(HeapTable table) {
        if (!table.equals(target)) {
            flush();
            target = table;
        }
        if (pending == null) {
            pending = new Changes().withRulesApplied().ignoring(table::ignores);
        }
        return pending;
    }

    @Override
    protected void expectOutcome(HeapTable table) {
        if (!optimistic) {
            flush();
        }
    }

    @Override
    protected @Nullable DBPersistable lock(DBPersistable row, int timeoutMillis) {
        if (optimistic) {
            return row;
        }
        flush();
        try {
            // H2 passes -1 for the session's time-out, and -2 for SKIP LOCKED.
            return transaction()
                    .lock(row, true, timeoutMillis == -1 ? Transaction.DEFAULT_TIMEOUT : Math.max(0, timeoutMillis));
        } catch (LockException e) {
            if (timeoutMillis == -2) {
                return null;
            }
            throw Errors.toH2(e);
        }
    }

    @Override
    protected long modificationId(HeapTable table) {
        if (pending != null && table.equals(target)) {
            flush();
        }
        return written != null && (written.contains(table) || hasForeignKeys(table)) ? writeId : startId;
    }

    @Override
    protected void altering(HeapTable table) {
        if (!truncates) {
            created(table);
        }
    }

    @Override
    protected void created(HeapTable table) {
        throw Errors.unsupported("DDL inside a routine or a prepared plan", "Run it as a statement of its own.");
    }

    /** Tells whether a cascade could reach a table. */
    private static boolean hasForeignKeys(HeapTable table) {
        return !table.layout().stored().foreignKeys().isEmpty();
    }

    private void flush() {
        Changes changes = pending;
        if (changes == null) {
            return;
        }
        HeapTable table = requireNonNull(target);
        pending = null;
        supersede(table);
        try {
            if (!ownsTransaction && savepoint == NO_SAVEPOINT) {
                savepoint = transaction().savepoint();
            }
            transaction().apply(changes);
        } catch (StoreException | HeapException e) {
            DbException failure = Errors.toH2(e);
            if (e instanceof ConstraintException broken) {
                // MERGE and ON DUPLICATE KEY UPDATE ask which index it was.
                failure.setSource(table.enforcedBy(broken.constraint()));
            }
            throw failure;
        }
    }

    private void supersede(HeapTable changed) {
        if (written == null) {
            written = new HashSet<>();
        }
        written.add(changed);
        writeId = session.getDatabase().getNextModificationDataId();
        if (pinned != null && pinned.cursors == 0) {
            pinned.view.close();
        } else if (pinned != null) {
            if (superseded == null) {
                superseded = new HashSet<>();
            }
            superseded.add(pinned);
        }
        pinned = null;
    }

    private Transaction transaction() {
        if (transaction == null) {
            transaction = store.begin();
            transaction.setLockTimeout(session.getLockTimeout());
        }
        return transaction;
    }

    private void closeViews() {
        if (pinned != null) {
            pinned.view.close();
            pinned = null;
        }
        if (superseded != null) {
            superseded.forEach(old -> old.view.close());
            superseded = null;
        }
    }
}
