package org.pjo.internal.context.id;

import java.math.BigDecimal;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Numbers from a row of a table of counters. Blocks are reserved in transactions of their own, as rollback must not return them. */
final class TableCounter implements Counter {
    private final Store store;
    private final IdGenerator.FromTable generator;
    private volatile Block block = new Block(new AtomicLong(1), 0);
    private long largestUsed = Long.MIN_VALUE;

    private record Block(AtomicLong next, long last) {}

    TableCounter(Store store, IdGenerator.FromTable generator) {
        this.store = store;
        this.generator = generator;
    }

    @Override
    public long next() {
        while (true) {
            Block current = block;
            long value = current.next.getAndIncrement();
            if (value <= current.last) {
                return value;
            }
            replace(current);
        }
    }

    @Override
    public synchronized void advancePast(long used) {
        largestUsed = Math.max(largestUsed, used);
        block.next.accumulateAndGet(used + 1, Math::max);
    }

    private synchronized void replace(Block spent) {
        while (block == spent) {
            Transaction transaction = store.begin();
            try {
                block = reserve(transaction);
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

    private Block reserve(Transaction transaction) {
        MappedColumn keyColumn = generator.keyColumn();
        Table table = keyColumn.table().stored();
        int slot = generator.valueColumn().slot();
        DBPersistable row = find(keyColumn);
        if (row != null) {
            row = transaction.lock(row, true, Transaction.DEFAULT_TIMEOUT);
        }
        long reserved = Math.max(row == null ? generator.initialValue() : valueIn(row, slot), largestUsed);
        long last = Math.addExact(reserved, Math.max(1, generator.allocationSize()));
        Object stored = generator.valueColumn().stored().type() == ColumnType.DECIMAL ? BigDecimal.valueOf(last) : (Object) last;
        RowBuilder builder = new RowBuilder(table);
        Changes changes = new Changes();
        if (row != null) {
            changes.update(row, builder.start(row).put(slot, stored).build(), Changes.NO_VERSION);
        } else if (slot < keyColumn.slot()) {
            changes.insert(builder.put(slot, stored).put(keyColumn.slot(), generator.key()).build());
        } else {
            changes.insert(builder.put(keyColumn.slot(), generator.key()).put(slot, stored).build());
        }
        transaction.commit(changes);
        return new Block(new AtomicLong(reserved + 1), last);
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
