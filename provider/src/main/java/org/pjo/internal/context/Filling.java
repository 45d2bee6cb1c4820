package org.pjo.internal.context;

import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.DeferredColumn;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Shape;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** The two ends of a {@link Loader}'s work on one entity: from its rows to its snapshot, and from there to the instance. */
final class Filling {
    private Filling() {}

    /** Gives an entry a new snapshot with the basic attributes of its root row and of its other rows. */
    @NotInlined
    static void read(Entry entry, DBPersistable row, View view) {
        EntityLayout layout = entry.layout;
        @Nullable Object[] values = new Object[layout.shape().size()];
        layout.putId(entry.key(), values);
        entry.snapshot = values;
        entry.row = row;
        readRow(entry, 0, row);
        for (int i = 1; i < layout.tables().length; i++) {
            readOther(entry, i, view);
        }
    }

    private static void readRow(Entry entry, int table, DBPersistable row) {
        for (DeferredColumn column : entry.layout.deferred()) {
            if (column.table() == table
                    && !entry.isHollow()
                    && !row.isNull(column.attribute().column().slot())
                    && entry.link()) {
                entry.snapshot()[column.index()] = column.field().placeholder();
            }
        }
        entry.layout.tables()[table].row().read(row, entry.snapshot());
    }

    private static void readOther(Entry entry, int index, View view) {
        TableLayout table = entry.layout.tables()[index];
        DBPersistable row = table.byId().first(view, entry.key());
        entry.setRow(index, row);
        if (row != null) {
            readRow(entry, index, row);
        } else if (!table.optional()) {
            throw new PersistenceException(
                    "Cannot load " + entry + ": it has no row in " + table.mapped() + ". Add that row.");
        }
    }

    /** Writes a snapshot that is complete to the instance, which makes it managed. */
    @NotInlined
    static void write(Entry entry) {
        Shape shape = entry.layout.shape();
        @Nullable Object[] values = entry.snapshot();
        entry.status = Entry.Status.MANAGED;
        try {
            entry.beginFill();
            shape.gather(values);
            entry.layout.accessor().write(entry.instance, values);
            entry.freezeSnapshot();
        } catch (RuntimeException e) {
            entry.status = Entry.Status.LOADING;
            throw e;
        }
        entry.endFill();
    }
}
