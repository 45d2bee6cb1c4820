package org.pjo.store.internal.engine;

import java.util.function.Consumer;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Activity;
import org.pjo.store.internal.RowRules;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.Statistics;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Catalog;

/** One user's handle on an engine. */
final class StoreHandle implements Store {
    private final Engine engine;
    private final Session session;
    private final Runnable onClose;

    StoreHandle(Engine engine, Durability durability, Runnable onClose) {
        this.engine = engine;
        this.session = new Session(engine, durability);
        this.onClose = onClose;
    }

    @Override
    public Catalog catalog() {
        return engine.catalog();
    }

    @Override
    public void alter(Consumer<SchemaEditor> edit) {
        alter(edit, Engine.LOCK_TIMEOUT_MILLIS);
    }

    @Override
    public void alter(Consumer<SchemaEditor> edit, long timeoutMillis) {
        session.engine().alter(edit, session.durability(), timeoutMillis);
    }

    @Override
    public RowRules rules(RowRules.Provider provider) {
        return session.engine().rules().from(provider);
    }

    @Override
    public View view() {
        return new StoreView(session.engine().heap().snapshot());
    }

    @Override
    public Transaction begin() {
        return new StoreTransaction(session);
    }

    @Override
    public void tuneCollector(CollectorSettings settings) {
        session.engine().collector().tune(settings);
    }

    @Override
    public String location() {
        return engine.heap().location();
    }

    @Override
    public Statistics statistics() {
        Heap heap = session.engine().heap();
        Activity activity = heap.activity();
        return new Statistics(
                activity.commits(),
                activity.flushes(),
                activity.flushNanos(),
                heap.bytesInUse(),
                engine.collector().statistics(),
                activity.failure());
    }

    @Override
    public void close() {
        if (!session.close()) {
            return;
        }
        try {
            engine.heap().lock();
            try {
                engine.writeSets().closeAllOf(session);
            } finally {
                engine.heap().unlock();
            }
        } finally {
            onClose.run();
        }
    }
}
