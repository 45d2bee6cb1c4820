package org.pjo.sql.internal.connection;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.dictionary.Dictionary;
import org.pjo.sql.internal.dictionary.Options;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;

/** A handle on a store, for the connections that share it. If it is theirs, the last of them closes it. */
final class Source {
    private final Store store;
    private final Options options;
    private final boolean owned;
    private int users;

    Source(Store store, Options options, boolean owned) {
        this.store = store;
        this.options = options;
        this.owned = owned;
    }

    synchronized HeapConnection connect(@Nullable Supplier<@Nullable Transaction> joined) {
        HeapConnection connection = HeapConnection.create(
                new Runner(store, Dictionary.of(store), options, new Transactions(store, joined)), this);
        users++;
        return connection;
    }

    synchronized void release() {
        if (--users == 0 && owned) {
            store.close();
        }
    }
}
