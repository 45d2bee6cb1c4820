package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.contents;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.heap.Durability;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.ForeignKeyDefinition.OnDelete;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.error.ConstraintException;

/** Statements that wander up and down over neighbouring rows, which the store writes together, against a sorted map. */
class NeighboursTest {
    private record Owner(int id, Integer code, String text, List<String> parts) {
        Object[] columns() {
            return new Object[] {id, code, text};
        }
    }

    @TempDir
    Path directory;

    private final Random random = new Random(Seeds.next("NeighboursTest"));
    private TreeMap<Integer, Owner> committed = new TreeMap<>();
    private Table owners;
    private Table parts;
    private int longestText;

    @ParameterizedTest
    @CsvSource({"RESTRICT, 3000, 4", "CASCADE, 1500, 150", "RESTRICT, 300, 5000", "CASCADE, 300, 5000"})
    void givesTheAnswersOfASortedMap(OnDelete action, int keys, int textLength) {
        longestText = textLength;
        for (int opening = 0; opening < 4; opening++) {
            try (Store store = Stores.open(directory, Durability.PROCESS)) {
                if (opening == 0) {
                    define(store, action);
                }
                owners = table(store, "owner");
                parts = table(store, "part");
                for (int round = 0; round < Integer.getInteger("rounds", 300) / 10; round++) {
                    transaction(store, action, keys);
                    compare(store);
                }
            }
            assertThat(HeapTools.check(directory, done -> {}).problems()).isEmpty();
        }
    }

    private static void define(Store store, OnDelete action) {
        store.alter(schema -> {
            schema.createTable(keyed(
                    "owner",
                    column("id", ColumnType.INTEGER),
                    column("code", ColumnType.INTEGER),
                    column("text", ColumnType.VARCHAR)));
            schema.createIndex("owner", new IndexDefinition("by_code", List.of("code"), true));
            schema.createTable(TableDefinition.clusteredBy(
                    "part",
                    List.of(column("owner", ColumnType.INTEGER), column("text", ColumnType.VARCHAR)),
                    List.of("owner")));
            schema.addForeignKey(
                    "part", new ForeignKeyDefinition("owned", List.of("owner"), "owner", List.of("id"), action));
        });
    }

    private void transaction(Store store, OnDelete action, int keys) {
        TreeMap<Integer, Owner> model = new TreeMap<>(committed);
        Changes changes = new Changes();
        // A cascade comes after the statement's last write, so its owner gets no other write in that statement.
        List<Integer> cascading = new ArrayList<>();
        int id = random.nextInt(keys);
        for (int walk = random.nextInt(8); walk >= 0; walk--) {
            int step = new int[] {1, 1, -1, -1, 2, 0}[random.nextInt(6)];
            int kind = random.nextInt(5);
            int length = random.nextInt(step == 0 || random.nextBoolean() ? 6 : keys / 3);
            for (int i = 0; i < length; i++, id += step) {
                int now = random.nextInt(30) == 0 ? random.nextInt(5) : kind;
                if (now < 3 && !cascading.contains(id)) {
                    put(changes, model, id);
                } else if (model.containsKey(id)) {
                    if (action == OnDelete.CASCADE && now == 3 && model.get(id) == committed.get(id)) {
                        cascading.add(id);
                    } else {
                        changes.deleteAll(parts.primary(), KeyRange.equalTo(id));
                    }
                    changes.delete(row(owners, model.remove(id).columns()), Changes.NO_VERSION);
                }
            }
            id = random.nextInt(3) == 0 ? random.nextInt(keys) : id - step * random.nextInt(4);
        }
        Transaction transaction = store.begin();
        if (random.nextInt(4) == 0 && spoil(changes, model, action, id)) {
            assertThatThrownBy(() -> transaction.commit(changes)).isInstanceOf(ConstraintException.class);
            return;
        }
        if (random.nextInt(4) == 0) {
            transaction.apply(changes);
            changes.clear();
        }
        transaction.commit(changes);
        committed = model;
    }

    private void put(Changes changes, TreeMap<Integer, Owner> model, int id) {
        Owner before = model.get(id);
        Integer code = Math.floorMod(id, 100) < 50 ? Integer.valueOf(3 * id) : null;
        Owner after = new Owner(id, code, text(), new ArrayList<>(before == null ? List.of() : before.parts()));
        if (before == null) {
            changes.insert(row(owners, after.columns()));
        } else {
            changes.update(row(owners, before.columns()), row(owners, after.columns()), Changes.WHOLE_ROW);
        }
        for (int more = random.nextInt(3); more > 0; more--) {
            String part = text();
            after.parts().add(part);
            changes.insert(row(parts, id, part));
        }
        model.put(id, after);
    }

    /** Adds a write near an id that breaks a constraint, if the rows there allow one. */
    private boolean spoil(Changes changes, TreeMap<Integer, Owner> model, OnDelete action, int id) {
        Owner near = model.floorKey(id) == null ? null : model.floorEntry(id).getValue();
        int way = random.nextInt(4);
        if (way == 0 && near != null) {
            changes.insert(row(owners, near.id(), null, ""));
        } else if (way == 1 && near != null && near.code() != null) {
            changes.insert(row(owners, Integer.MAX_VALUE, near.code(), ""));
        } else if (way == 2 && near != null && !near.parts().isEmpty() && action == OnDelete.RESTRICT) {
            changes.delete(row(owners, near.columns()), Changes.NO_VERSION);
        } else if (!model.containsKey(id) && action == OnDelete.RESTRICT) {
            changes.insert(row(parts, id, ""));
        } else {
            return false;
        }
        return true;
    }

    private void compare(Store store) {
        assertThat(contents(store.view(), owners))
                .isEqualTo(committed.values().stream()
                        .map(owner -> Arrays.asList(owner.columns()))
                        .toList());
        assertThat(contents(store.view(), parts))
                .isEqualTo(committed.values().stream()
                        .flatMap(owner -> owner.parts().stream().map(part -> List.<Object>of(owner.id(), part)))
                        .toList());
    }

    private String text() {
        return Character.toString('a' + random.nextInt(26)).repeat(random.nextInt(longestText));
    }
}
