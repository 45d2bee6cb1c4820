package org.pjo.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.find;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.store.Library;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Moves money between accounts for as long as it is let, counting the moves in account 0. As a program it never ends. */
final class Transfers {
    static final int ACCOUNTS = 5000;

    private Transfers() {}

    public static void main(String[] arguments) {
        try (Store store = open(Path.of(arguments[0]))) {
            Random random = new Random(1);
            for (long count = 1; ; count++) {
                move(store, random);
                if (count % 2000 == 0) {
                    System.out.println(count);
                }
            }
        }
    }

    /** Opens a store that checkpoints all the time. */
    static Store open(Path directory) {
        Store store = Stores.open(
                Heap.open(DirectoryStorage.open(directory), Durability.PROCESS, new Tuning(17, 1 << 14, 32, 64, true)),
                Durability.PROCESS);
        fill(store);
        return store;
    }

    static void fill(Store store) {
        store.alter(schema -> schema.createTable(keyed(
                "account",
                column("id", ColumnType.INTEGER),
                column("balance", ColumnType.BIGINT),
                column("note", ColumnType.VARCHAR))));
        Changes changes = new Changes();
        for (int id = 0; id <= ACCOUNTS; id++) {
            changes.insert(row(table(store, "account"), id, 0, "x".repeat(100)));
        }
        store.begin().commit(changes);
    }

    static void move(Store store, Random random) {
        int from = 1 + random.nextInt(ACCOUNTS / 2);
        int amount = random.nextInt(1000);
        Changes changes = new Changes();
        add(store, changes, 0, 1);
        add(store, changes, from, -amount);
        add(store, changes, from + ACCOUNTS / 2, amount);
        store.begin().commit(changes);
    }

    /** Checks that no move is there in part, and returns how many there are. */
    static long verify(Path directory) {
        List<List<Object>> accounts = Library.read(directory).get("account.primary");
        assertThat(accounts).hasSize(ACCOUNTS + 1);
        assertThat(accounts.stream()
                        .skip(1)
                        .mapToLong(account -> (Long) account.get(1))
                        .sum())
                .isZero();
        return (Long) accounts.get(0).get(1);
    }

    private static void add(Store store, Changes changes, int id, int amount) {
        DBPersistable before = find(store.view(), table(store, "account"), id);
        changes.update(
                before,
                new RowBuilder(before.table())
                        .start(before)
                        .putLong(1, before.getLong(1) + amount)
                        .build(),
                Changes.NO_VERSION);
    }
}
