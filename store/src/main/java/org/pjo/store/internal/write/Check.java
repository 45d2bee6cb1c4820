package org.pjo.store.internal.write;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.row.DBPersistable;

/** A constraint to look at when the statement's last row is written, for the key {@code values} that a row had. */
sealed interface Check {
    /** A row took values in a unique index. */
    @SuppressWarnings("ArrayRecordComponent")
    record Unique(Index index, byte[] values, DBPersistable row) implements Check {}

    /** A row came to refer to a parent. */
    @SuppressWarnings("ArrayRecordComponent")
    record Parent(ForeignKey key, byte[] values, DBPersistable child) implements Check {}

    /** A parent was deleted, or its key became that of {@code changed}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Children(
            ForeignKey key,
            byte[] values,
            DBPersistable parent,
            @Nullable DBPersistable changed) implements Check {
        ForeignKeyDefinition.OnDelete action() {
            return changed == null ? key.onDelete() : key.onUpdate();
        }
    }
}
