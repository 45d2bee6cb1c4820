package org.pjo.sql.internal.ddl;

import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.pjo.sql.internal.dictionary.Dictionary;
import org.pjo.sql.internal.text.Sql;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.error.LockException;

/** Runs one DDL statement: H2 and then the store, both inside one change to the store's catalog. */
public final class Ddl {
    private static final long LONGEST_PAUSE_MILLIS = 250;

    private final Store store;
    private final Dictionary dictionary;
    private final SessionLocal session;

    public Ddl(Store store, Dictionary dictionary, SessionLocal session) {
        this.store = store;
        this.dictionary = dictionary;
        this.session = session;
    }

    /**
     * Runs a statement. While a transaction has uncommitted rows in its tables, it tries again and again, so that it
     * holds nothing which that transaction may need in order to end.
     *
     * @param besideTransaction whether the caller has a transaction that stays open
     * @param inH2 runs the statement in H2
     */
    public void run(Sql sql, boolean besideTransaction, Runnable inH2) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(session.getLockTimeout());
        for (long pause = 10; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                dictionary.alone(() -> attempt(sql, besideTransaction, inH2));
                return;
            } catch (RuntimeException e) {
                if (!Errors.isCausedBy(e, LockException.class)) {
                    throw e;
                }
                if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
                    throw Errors.of(
                            ErrorCode.LOCK_TIMEOUT_1,
                            "Waited " + session.getLockTimeout()
                                    + " ms for a transaction that has uncommitted changes in the"
                                    + " statement's tables. End it first"
                                    + (besideTransaction
                                            ? "; it may be this connection's own, which DDL cannot commit."
                                            : "."));
                }
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
        }
    }

    /** Undoes and refuses what a routine has declared on H2's own connection, since it would not be stored. */
    public void refuseUnstored() {
        Declarations now = new Declarations(session.getDatabase());
        if (!now.sequences().equals(Set.copyOf(dictionary.counters().pairs().keySet()))
                || !store.catalog()
                        .properties()
                        .keySet()
                        .containsAll(now.statements().keySet())) {
            dictionary.forget();
            throw Errors.unsupported("DDL inside a routine", "Run it as a statement of its own.");
        }
    }

    private void attempt(Sql sql, boolean besideTransaction, Runnable inH2) {
        // Before the store's lock, so that writers do not wait for it.
        dictionary.load(store.catalog());
        Reconciler[] done = new Reconciler[1];
        try {
            store.alter(editor -> done[0] = change(editor, new DdlAccess(editor, sql, besideTransaction), inH2), 0);
            done[0].bind(dictionary);
        } catch (RuntimeException | Error e) {
            if (done[0] != null) {
                dictionary.forget();
            }
            throw e;
        }
    }

    private Reconciler change(SchemaEditor editor, DdlAccess access, Runnable inH2) {
        dictionary.load(editor.catalog());
        Declarations before = new Declarations(session.getDatabase());
        access.enter();
        try {
            inH2.run();
            dictionary.counters().catchUpAll();
            Reconciler reconciler = new Reconciler(
                    editor, session, access, dictionary.counters().pairs());
            reconciler.follow(before, new Declarations(session.getDatabase()));
            return reconciler;
        } catch (RuntimeException | Error e) {
            if (!before.isSameAs(new Declarations(session.getDatabase()))) {
                dictionary.forget();
            }
            throw e;
        } finally {
            access.leave();
        }
    }
}
