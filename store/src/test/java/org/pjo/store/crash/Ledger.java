package org.pjo.store.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.drain;
import static org.pjo.store.Tables.find;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;
import static org.pjo.store.Tables.values;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.replica.Replicas;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.row.DBPersistable;

/** A workload whose every commit is numbered, with a plain model of the rows after each. */
final class Ledger {
    /** Segments of eight pages, so that the heap grows and is remapped often. The caller flushes and checkpoints. */
    static final Tuning TINY = new Tuning(16, 1 << 14, 1024, 8, false);

    private static final int COUNTER = -1;

    private final Random random;

    /** Element n holds the rows after commit n. Commit 1 makes the table, and 0 is no table at all. */
    private final List<TreeMap<Integer, String>> history = new ArrayList<>(List.of(new TreeMap<>()));

    /** The same for the texts of the plain objects. A commit changes rows or objects. */
    private final List<Map<Integer, String>> shelves = new ArrayList<>(List.of(Map.of()));

    Ledger(Random random) {
        this.random = random;
    }

    /** Returns the number of the last commit that was started. */
    int started() {
        return history.size() - 1;
    }

    /** Forgets the commits that a crash took. */
    void rewindTo(int commit) {
        history.subList(commit + 1, history.size()).clear();
        shelves.subList(commit + 1, shelves.size()).clear();
    }

    /** Commits some changes to the plain objects, or with a count of 0 drops most of them. */
    void commitObjects(Replicas replicas, int count, Durability durability) {
        Shelf shelf = Shelf.of(replicas);
        if (count == 0) {
            shelf.dropMost(random);
        } else {
            shelf.change(random, count);
        }
        history.add(history.get(started()));
        shelves.add(shelf.texts());
        shelf.store(replicas, started(), durability);
    }

    void deleteMostRows(Store store) {
        TreeMap<Integer, String> rows = startRowCommit();
        Table table = table(store, "entry");
        Changes changes = new Changes();
        for (int id : List.copyOf(rows.tailMap(0).keySet())) {
            if (random.nextInt(5) > 0) {
                changes.delete(stored(table, id, rows.remove(id)), Changes.NO_VERSION);
            }
        }
        store.begin().commit(set(changes, table, rows, COUNTER, Integer.toString(started())));
    }

    private TreeMap<Integer, String> startRowCommit() {
        shelves.add(shelves.get(started()));
        history.add(new TreeMap<>(history.get(started())));
        return history.get(started());
    }

    void commitNext(Store store) {
        TreeMap<Integer, String> rows = startRowCommit();
        if (started() == 1) {
            store.alter(schema -> schema.createTable(keyed(
                    "entry",
                    column("id", ColumnType.INTEGER),
                    column("tag", ColumnType.INTEGER),
                    column("text", ColumnType.VARCHAR))));
            return;
        }
        Table table = table(store, "entry");
        Transaction transaction = store.begin();
        if (random.nextInt(4) == 0) {
            transaction.apply(someChanges(table, rows));
        }
        transaction.commit(set(someChanges(table, rows), table, rows, COUNTER, Integer.toString(started())));
    }

    /** Does work that changes no row: a transaction that fails at its end, or building or dropping an index. */
    void distract(Store store) {
        Table table = store.catalog().table("entry");
        if (table == null) {
            return;
        }
        if (random.nextBoolean()) {
            Changes doomed = someChanges(table, new TreeMap<>(history.get(started())));
            doomed.insert(stored(table, -2, "x".repeat(random.nextInt(8) == 0 ? 300_000 : 10)))
                    .insert(stored(table, -2, ""));
            assertThatThrownBy(() -> store.begin().commit(doomed)).isInstanceOf(ConstraintException.class);
        } else if (table.indexes().size() == 1) {
            store.alter(schema -> schema.createIndex("entry", new IndexDefinition("by_tag", List.of("tag"), false)));
        } else if (random.nextInt(3) == 0) {
            store.alter(schema -> schema.dropIndex("entry", "by_tag"));
        }
    }

    /** Checks that a store holds exactly the state after some commit, no earlier than one, and returns that commit. */
    int verify(Store store, int atLeast) {
        return verify(store, new Shelf(), atLeast);
    }

    int verify(Store store, Shelf shelf, int atLeast) {
        Table table = store.catalog().table("entry");
        int commit = 0;
        if (table != null) {
            DBPersistable counter = find(store.view(), table, COUNTER);
            commit = counter == null ? 1 : Integer.parseInt(counter.getString(2));
        }
        commit = Math.max(commit, shelf.commit());
        assertThat(commit).as("the commit that survived").isBetween(atLeast, started());
        assertThat(shelf.texts().equals(shelves.get(commit)))
                .as("the objects are those of commit %d", commit)
                .isTrue();
        if (table != null) {
            List<List<Object>> expected = new ArrayList<>();
            history.get(commit).forEach((id, text) -> expected.add(values(stored(table, id, text))));
            try (View view = store.view()) {
                assertThat(view.count(table)).isEqualTo(expected.size());
                for (Index index : table.indexes()) {
                    expected.sort(Comparator.comparing(columns ->
                            (Integer) columns.get(index.columns().get(0).slot())));
                    assertThat(drain(view.scan(index, KeyRange.ALL, false)).equals(expected))
                            .as("%s holds the rows of commit %d", index, commit)
                            .isTrue();
                }
            }
        }
        return commit;
    }

    private Changes someChanges(Table table, Map<Integer, String> rows) {
        Changes changes = new Changes();
        for (int count = random.nextInt(8); count > 0; count--) {
            int id = random.nextInt(300);
            if (random.nextInt(4) > 0) {
                set(
                        changes,
                        table,
                        rows,
                        id,
                        (random.nextInt() + " ").repeat(random.nextInt(random.nextInt(20) == 0 ? 900 : 60)));
            } else if (rows.containsKey(id)) {
                changes.delete(stored(table, id, rows.remove(id)), Changes.NO_VERSION);
            }
        }
        return changes;
    }

    private static Changes set(Changes changes, Table table, Map<Integer, String> rows, int id, String text) {
        String before = rows.put(id, text);
        return before == null
                ? changes.insert(stored(table, id, text))
                : changes.update(stored(table, id, before), stored(table, id, text), Changes.NO_VERSION);
    }

    private static DBPersistable stored(Table table, int id, String text) {
        return row(table, id, text.length() % 17, text);
    }
}
