package org.pjo.store.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.state.CommittedState;
import org.pjo.store.internal.state.WriteSet;
import org.pjo.store.internal.write.Conflict;

/**
 * A transaction. One whose only statement comes with its commit writes straight into the heap, under the undo log. Any
 * other collects its statements in a {@link WriteSet}, so that no lock on the heap is held between them.
 */
final class StoreTransaction implements Transaction {
    private final Session session;
    private final Engine engine;
    private final Heap heap;
    private @Nullable WriteSet writes;
    private long timeoutMillis = Engine.LOCK_TIMEOUT_MILLIS;
    private boolean ended;

    StoreTransaction(Session session) {
        this.session = session;
        this.engine = session.engine();
        this.heap = engine.heap();
    }

    @Override
    public View view() {
        checkActive();
        if (writes == null) {
            return new StoreView(heap.snapshot());
        }
        // Our changes were made on top of the latest commit, whose flush may not have ended.
        Snapshot snapshot = heap.latestSnapshot();
        try {
            StoreView view = new StoreView(snapshot, writes.open(new CommittedState(snapshot)));
            if (session.isClosed()) {
                // Our write set may have been freed before we pinned it.
                view.close();
                checkActive();
            }
            return view;
        } catch (RuntimeException | Error e) {
            snapshot.close();
            throw e;
        }
    }

    @Override
    public void apply(Changes changes) {
        if (!changes.isEmpty()) {
            withWriteSet(timeoutMillis, own -> own.change(engine.direct(), state -> engine.run(changes, state, own)));
        }
    }

    @Override
    @NotInlined
    public void commit(Changes changes) {
        try {
            checkActive();
            if (writes == null && changes.isEmpty()) {
                return;
            }
            heap.publish(writes == null ? commitDirectly(changes) : commitWriteSet(changes), session.durability());
        } finally {
            rollback();
        }
    }

    @Override
    public void commit() {
        commit(new Changes());
    }

    @Override
    public void rollback() {
        ended = true;
        WriteSet own = writes;
        writes = null;
        if (own != null && heap.lockIfOpen()) {
            try {
                engine.writeSets().close(own);
            } finally {
                heap.unlock();
            }
        }
    }

    @Override
    public @Nullable DBPersistable lock(DBPersistable row, boolean exclusive, long timeout) {
        @Nullable DBPersistable[] current = new DBPersistable[1];
        withWriteSet(
                timeout == DEFAULT_TIMEOUT ? timeoutMillis : timeout,
                own -> own.change(engine.direct(), state -> {
                    Table table = engine.catalog().table(row.table().id());
                    byte[] key = engine.keys().of(row, table.primary().keyColumns());
                    engine.writeSets().rivalsOf(own).claim(table, key, row, exclusive);
                    byte[] bytes = state.get(table.primary().tree(), key);
                    if (bytes != null) {
                        own.lock(table.primary().tree(), key, exclusive);
                        current[0] = new DBPersistable(row.table(), bytes);
                    }
                }));
        return current[0];
    }

    @Override
    public void setLockTimeout(long millis) {
        timeoutMillis = millis == DEFAULT_TIMEOUT ? Engine.LOCK_TIMEOUT_MILLIS : millis;
    }

    @Override
    public long lockTimeout() {
        return timeoutMillis;
    }

    @Override
    public long savepoint() {
        long[] mark = new long[1];
        withWriteSet(0, own -> mark[0] = own.savepoint());
        return mark[0];
    }

    @Override
    public void rollbackTo(long savepoint) {
        withWriteSet(0, own -> own.rollbackTo(savepoint));
    }

    private long commitDirectly(Changes changes) {
        for (long since = 0; ; ) {
            Conflict met;
            lock();
            try {
                engine.run(changes, engine.direct(), null);
                return engine.commit();
            } catch (Conflict conflict) {
                met = conflict;
            } finally {
                heap.unlock();
            }
            since = await(met, since, timeoutMillis);
        }
    }

    /** Copies the write set into the heap, and runs the last statement there. */
    private long commitWriteSet(Changes changes) {
        WriteSet own = requireNonNull(writes);
        for (long since = 0; ; ) {
            Conflict met;
            lock();
            try {
                own.copyTo(engine.forest());
                engine.run(changes, engine.direct(), own);
                long version = engine.commit();
                writes = null;
                engine.writeSets().close(own);
                return version;
            } catch (Conflict conflict) {
                met = conflict;
            } finally {
                heap.unlock();
            }
            since = await(met, since, timeoutMillis);
        }
    }

    private void withWriteSet(long timeout, Consumer<WriteSet> step) {
        for (long since = 0; ; ) {
            Conflict met;
            lock();
            try {
                if (writes == null) {
                    writes = engine.writeSets().open(session);
                }
                step.accept(writes);
                return;
            } catch (Conflict conflict) {
                met = conflict;
            } finally {
                heap.unlock();
            }
            since = await(met, since, timeout);
        }
    }

    /** Waits out a conflict, and returns when the statement first waited. */
    private long await(Conflict conflict, long since, long timeout) {
        long first = since != 0 ? since : System.nanoTime();
        engine.waits().await(conflict, writes, first, timeout);
        return first;
    }

    private void lock() {
        checkActive();
        heap.lock();
        if (session.isClosed()) {
            heap.unlock();
            checkActive();
        }
    }

    private void checkActive() {
        session.engine();
        if (ended) {
            throw new IllegalStateException("This transaction has ended.");
        }
    }
}
