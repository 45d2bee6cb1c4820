package org.pjo.store.internal;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.ComputedDefaults;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Works out what a layer above has declared for rows in a language that the store does not know, such as SQL's checks.
 * It is asked about tables that have the property {@code Table.RULES}. One serves each open heap, from any thread, and
 * also under the store's lock, so it must not write to the store or wait for a writer.
 */
public interface RowRules extends ComputedDefaults {
    /** Makes the rules of a heap. {@code ServiceLoader} finds it when a table with rules is first written to. */
    interface Provider {
        /** Returns rules for a handle that lasts as long as the heap is open. */
        RowRules open(Store store);
    }

    /**
     * Returns a row as it must be stored, or refuses it with a {@code ConstraintException}.
     *
     * @param before the row that it replaces, or null if it is new
     */
    DBPersistable apply(@Nullable DBPersistable before, DBPersistable after);

    /** Called just before the heap closes. */
    void close();
}
