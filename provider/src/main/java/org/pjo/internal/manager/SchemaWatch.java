package org.pjo.internal.manager;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.schema.Schema;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Table;

/** Binds a running unit again after a script or another factory has made or changed its tables. Thread-safe. */
final class SchemaWatch {
    private final Mapping mapping;
    private final Store store;
    private final Schema schema;
    private volatile @Nullable Catalog seen;

    SchemaWatch(Mapping mapping, Store store, Schema schema) {
        this.mapping = mapping;
        this.store = store;
        this.schema = schema;
    }

    /** Tells whether the catalog has changed, at the cost of two volatile reads. */
    boolean isBehind() {
        return store.catalog() != seen;
    }

    /** Binds the tables that fit, and runs an action if that changes any. A script may be only half way through. */
    @NotInlined
    void catchUp(Runnable afterBinding) {
        synchronized (schema) {
            Catalog catalog = store.catalog();
            if (!mapping.tables().stream().allMatch(table -> isCurrent(table, catalog))) {
                Set<Table> before = bound();
                schema.bindWhatFits();
                if (!before.equals(bound())) {
                    afterBinding.run();
                }
            }
            seen = catalog;
        }
    }

    private Set<Table> bound() {
        Set<Table> tables = Collections.newSetFromMap(new IdentityHashMap<>());
        mapping.tables().stream().filter(MappedTable::isBound).forEach(table -> tables.add(table.stored()));
        return tables;
    }

    @SuppressWarnings("ReferenceEquality") // A changed table is a new object.
    private static boolean isCurrent(MappedTable table, Catalog catalog) {
        return table.isBound() && table.stored() == catalog.table(table.name());
    }
}
