package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.drain;
import static org.pjo.store.Tables.find;
import static org.pjo.store.Tables.insert;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Threads write at once while checkpoints run. No reader sees uncommitted or half-committed work, no update is lost,
 * and no constraint is broken. {@code -Drounds} sets how many transactions each thread tries.
 */
class HistoryTest {
    private static final int ACCOUNTS = 12;
    private static final int VERSION = 2;

    /** Written only by work that is then rolled back. */
    private static final long POISON = 1L << 40;

    @TempDir
    Path directory;

    private final AtomicLong committedTransfers = new AtomicLong();
    private Store store;
    private Table account;
    private Table card;

    @ParameterizedTest
    @EnumSource(Durability.class)
    @Timeout(600)
    void concurrentTransactionsKeepEveryInvariant(Durability durability)
            throws InterruptedException, ExecutionException {
        long seed = Seeds.next("HistoryTest");
        store = Stores.open(
                Heap.open(DirectoryStorage.open(directory), durability, new Tuning(17, 1 << 14, 16, 16, true)),
                durability);
        create();
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<?>> writers = LongStream.range(0, 6)
                .<Future<?>>mapToObj(thread -> threads.submit(() -> write(new Random(seed + thread))))
                .toList();
        threads.shutdown();
        do {
            checkOneState();
        } while (!threads.isTerminated());
        for (Future<?> writer : writers) {
            writer.get();
        }
        assertThat(checkOneState())
                .as("versions")
                .isEqualTo(2 * committedTransfers.get())
                .isPositive();
        store.close();
        assertThat(HeapTools.check(directory, done -> {}).problems()).isEmpty();
    }

    private void create() {
        store.alter(schema -> {
            schema.createTable(keyed(
                    "account",
                    column("id", ColumnType.INTEGER),
                    column("balance", ColumnType.BIGINT),
                    column("version", ColumnType.BIGINT),
                    column("note", ColumnType.VARCHAR)));
            schema.createTable(keyed(
                    "card",
                    column("id", ColumnType.INTEGER),
                    column("code", ColumnType.INTEGER),
                    column("replaces", ColumnType.INTEGER)));
            schema.createIndex("card", new IndexDefinition("by_code", List.of("code"), true));
            schema.addForeignKey(
                    "card",
                    new ForeignKeyDefinition(
                            "after",
                            List.of("replaces"),
                            "card",
                            List.of("id"),
                            ForeignKeyDefinition.OnDelete.RESTRICT));
        });
        account = table(store, "account");
        card = table(store, "card");
        for (int id = 0; id < ACCOUNTS; id++) {
            insert(store, account, id, 0, 0, "");
        }
    }

    private void write(Random random) {
        for (int round = Integer.getInteger("rounds", 1500); round > 0; round--) {
            Transaction transaction = store.begin();
            try {
                if (random.nextBoolean()) {
                    transfer(transaction, random);
                } else {
                    shuffleCards(transaction, random);
                }
            } catch (StaleRowException | ConstraintException e) {
                transaction.rollback();
            } catch (LockException e) {
                assertThat(e.isDeadlock()).as(e.getMessage()).isTrue();
                transaction.rollback();
            }
        }
    }

    private void transfer(Transaction transaction, Random random) {
        int from = random.nextInt(ACCOUNTS);
        int to = (from + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
        int style = random.nextInt(5);
        Changes changes = new Changes();
        if (style <= 1) {
            long savepoint = transaction.savepoint();
            transaction.apply(add(transaction, new Changes(), from, POISON, random));
            if (style == 0) {
                transaction.rollback();
                return;
            }
            transaction.rollbackTo(savepoint);
        }
        add(transaction, changes, from, -7, random);
        if (style == 2) {
            transaction.apply(changes);
            changes.clear();
        }
        transaction.commit(add(transaction, changes, to, 7, random));
        committedTransfers.incrementAndGet();
    }

    private Changes add(Transaction transaction, Changes changes, int id, long amount, Random random) {
        DBPersistable before = find(transaction.view(), account, id);
        assertThat(before.getLong(1)).isLessThan(POISON / 2);
        // Rows that change their length split and merge pages under the readers.
        return changes.update(
                before,
                row(
                        account,
                        id,
                        before.getLong(1) + amount,
                        before.getLong(VERSION) + 1,
                        "n".repeat(random.nextInt(4000))),
                VERSION);
    }

    private void shuffleCards(Transaction transaction, Random random) {
        for (int step = random.nextInt(3); step >= 0; step--) {
            DBPersistable wanted =
                    row(card, random.nextInt(12), random.nextInt(12), random.nextBoolean() ? null : random.nextInt(12));
            DBPersistable known = find(transaction.view(), card, wanted.get(0));
            Changes changes = known == null
                    ? new Changes().insert(wanted)
                    : random.nextBoolean()
                            ? new Changes().deleteIfPresent(known)
                            : new Changes().update(known, wanted, Changes.NO_VERSION);
            if (step == 0) {
                transaction.commit(changes);
            } else {
                transaction.apply(changes);
            }
        }
    }

    /** Returns the sum of the accounts' versions. */
    private long checkOneState() {
        try (View view = store.view()) {
            List<List<Object>> accounts = drain(view.scan(account.primary(), KeyRange.ALL, false));
            assertThat(accounts).hasSize(ACCOUNTS);
            assertThat(accounts.stream()
                            .mapToLong(columns -> (Long) columns.get(1))
                            .sum())
                    .isZero();
            List<List<Object>> cards = drain(view.scan(card.indexes().get(1), KeyRange.ALL, false));
            assertThat(cards.stream().map(columns -> columns.get(1)))
                    .hasSize((int) view.count(card))
                    .doesNotHaveDuplicates();
            assertThat(cards).allMatch(columns -> columns.get(2) == null || view.get(card, columns.get(2)) != null);
            return accounts.stream()
                    .mapToLong(columns -> (Long) columns.get(VERSION))
                    .sum();
        }
    }
}
