package org.pjo.internal.context.id;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/**
 * A row of a table of counters. It holds one less than the next value that it gives, and moves in transactions of its
 * own, as rollback must not return a block.
 */
final class CounterRow implements PooledCounter.Source {
    private final Store store;
    private final IdGenerator.FromTable generator;

    /** The row as this counter last wrote it. If another has moved it since, the update is stale and is tried again. */
    private volatile @Nullable DBPersistable written;

    CounterRow(Store store, IdGenerator.FromTable generator) {
        this.store = store;
        this.generator = generator;
    }

    @Override
    public long nextAbove(long used) {
        boolean contended = false;
        while (true) {
            Transaction transaction = store.begin();
            try {
                return reserve(transaction, used, contended);
            } catch (StaleRowException e) {
                // Another factory took a block first. A lock costs more, but then the next attempt is the last.
                contended = true;
            } catch (ConstraintException e) {
                // Another factory made the row first, so the next attempt finds it.
                if (e.kind() != ConstraintException.Kind.PRIMARY_KEY) {
                    throw e;
                }
            } finally {
                transaction.rollback();
            }
        }
    }

    private long reserve(Transaction transaction, long used, boolean locking) {
        MappedColumn keyColumn = generator.keyColumn();
        Table table = keyColumn.table().stored();
        int slot = generator.valueColumn().slot();
        DBPersistable known = written;
        written = null;
        DBPersistable row = known != null ? known : find(keyColumn);
        if (row != null && locking) {
            row = transaction.lock(row, true, Transaction.DEFAULT_TIMEOUT);
        }

        long held = Math.max(row == null ? generator.initialValue() : valueIn(row, slot), used);
        Object stored = generator.valueColumn().type().toStore(Math.addExact(held, generator.allocationSize()));
        RowBuilder builder = new RowBuilder(table);
        Changes changes = new Changes();
        DBPersistable after = null;
        if (row != null) {
            after = builder.start(row).put(slot, stored).build();
            changes.update(row, after, Changes.WHOLE_ROW);
        } else if (slot < keyColumn.slot()) {
            changes.insert(builder.put(slot, stored)
                    .put(keyColumn.slot(), generator.key())
                    .build());
        } else {
            changes.insert(builder.put(keyColumn.slot(), generator.key())
                    .put(slot, stored)
                    .build());
        }
        transaction.commit(changes);
        written = after;
        return held + 1;
    }

    private long valueIn(DBPersistable row, int slot) {
        return row.get(slot) instanceof Number number ? number.longValue() : generator.initialValue();
    }

    private @Nullable DBPersistable find(MappedColumn keyColumn) {
        try (View view = store.view()) {
            RowCursor rows = view.scan(keyColumn.table().stored().primary(), KeyRange.ALL, false);
            DBPersistable row = rows.next();
            while (row != null && !generator.key().equals(row.getString(keyColumn.slot()))) {
                row = rows.next();
            }
            return row;
        }
    }
}
