package org.pjo.store.internal;

import java.util.function.Consumer;
import org.pjo.heap.CollectorSettings;
import org.pjo.store.internal.catalog.Catalog;

/** One user's handle on an open store. It is thread-safe. The heap closes when its last handle does. */
public interface Store extends AutoCloseable {
    /** Returns the current catalog, at the cost of one volatile read. */
    Catalog catalog();

    /**
     * Changes the catalog, all or nothing. It waits for transactions that have written to the tables it touches, and may
     * then run the edit again.
     */
    void alter(Consumer<SchemaEditor> edit);

    /** Changes the catalog, waiting for other transactions no longer than a time-out. */
    void alter(Consumer<SchemaEditor> edit, long timeoutMillis);

    /** Returns the rules that all handles on this heap share, which the provider makes if there are none yet. */
    RowRules rules(RowRules.Provider provider);

    /** Opens a view of all that is committed. */
    View view();

    /** Starts a transaction. That only allocates one small object, and one that never wrote need not be ended. */
    Transaction begin();

    /** Returns the heap's directory or {@code mem:} name, for messages. */
    String location();

    /** Returns what the heap has done since it was opened, through any handle. It never waits for a writer. */
    Statistics statistics();

    /** Sets how the collector works on the heap, for all handles. */
    void tuneCollector(CollectorSettings settings);

    /** Closes this handle, and rolls back its open transactions. */
    @Override
    void close();
}
