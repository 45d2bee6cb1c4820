package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.contents;
import static org.pjo.store.Tables.drain;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;
import static org.pjo.store.Tables.values;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowFilter;

/** Random statements, savepoints, rollbacks and reopenings against a sorted map. */
class ModelTest {
    private record Item(int id, String tag, String text) {
        List<Object> columns() {
            return Arrays.asList(id, tag, text);
        }
    }

    private record OldView(View view, Table table, List<List<Object>> expected) {}

    /** Small enough that growth, checkpoints and remapping all happen many times. */
    private static final Tuning SMALL = new Tuning(17, 1 << 16, 64, 64, true);

    @TempDir
    Path directory;

    private Random random;
    private Store store;
    private Table table;
    private TreeMap<Integer, Item> committed = new TreeMap<>();
    private int keys;
    private int longestTag;

    @ParameterizedTest
    @CsvSource({"4000, 12", "400, 2300"})
    void givesTheAnswersOfASortedMap(int keyCount, int tagLength) {
        random = new Random(Seeds.next("ModelTest"));
        keys = keyCount;
        longestTag = tagLength;
        open();
        store.alter(schema -> {
            schema.createTable(keyed(
                    "item",
                    column("id", ColumnType.INTEGER),
                    column("tag", ColumnType.VARCHAR),
                    column("text", ColumnType.VARCHAR)));
            schema.createIndex("item", new IndexDefinition("by_tag", List.of("tag"), false));
        });
        table = table(store, "item");
        long emptyPages = pagesAfterReopening();
        Deque<OldView> old = new ArrayDeque<>();
        for (int round = 0; round < Integer.getInteger("rounds", 300); round++) {
            transaction(round / 75 % 2 == 0 ? 0.75 : 0.15);
            if (random.nextInt(10) == 0) {
                old.add(new OldView(
                        store.view(),
                        table,
                        committed.values().stream().map(Item::columns).toList()));
            }
            if (old.size() > 2) {
                OldView earlier = old.remove();
                assertThat(contents(earlier.view(), earlier.table())).isEqualTo(earlier.expected());
            }
            if (random.nextInt(100) == 0) {
                old.forEach(earlier -> earlier.view().close());
                old.clear();
                store.close();
                assertThat(HeapTools.check(directory, done -> {}).problems()).isEmpty();
                open();
            }
            compare(store.view(), committed);
        }
        store.begin().commit(new Changes().deleteAll(table.primary(), KeyRange.ALL));
        assertThat(pagesAfterReopening()).as("pages in use once all is deleted").isEqualTo(emptyPages);
        store.close();
    }

    private void open() {
        store = Stores.open(Heap.open(DirectoryStorage.open(directory), Durability.PROCESS, SMALL), Durability.PROCESS);
        table = store.catalog().table("item");
    }

    private long pagesAfterReopening() {
        store.close();
        try (Heap heap = Heap.open(DirectoryStorage.open(directory), Durability.PROCESS, SMALL);
                Snapshot state = heap.snapshot()) {
            return PageAllocator.pagesInUse(state);
        } finally {
            open();
        }
    }

    private void transaction(double growth) {
        Transaction transaction = store.begin();
        TreeMap<Integer, Item> own = new TreeMap<>(committed);
        TreeMap<Integer, Item> marked = null;
        long savepoint = 0;
        for (int statement = random.nextInt(4); statement > 0; statement--) {
            transaction.apply(changes(own, growth));
            int next = random.nextInt(6);
            if (next == 0) {
                savepoint = transaction.savepoint();
                marked = new TreeMap<>(own);
            } else if (next <= 2 && marked != null) {
                transaction.rollbackTo(savepoint);
                own = new TreeMap<>(marked);
            } else if (next == 3) {
                Changes refused = withDuplicate(changes(new TreeMap<>(own), growth));
                assertThatThrownBy(() -> transaction.apply(refused)).isInstanceOf(ConstraintException.class);
            }
            compare(transaction.view(), own);
        }
        Changes last = changes(own, growth);
        switch (random.nextInt(10)) {
            case 0 -> transaction.rollback();
            case 1 ->
                assertThatThrownBy(() -> transaction.commit(withDuplicate(last)))
                        .isInstanceOf(ConstraintException.class);
            default -> {
                transaction.commit(last);
                committed = own;
            }
        }
    }

    private Changes withDuplicate(Changes changes) {
        return changes.insert(row(table, keys * 9, null, null)).insert(row(table, keys * 9, null, null));
    }

    private Changes changes(TreeMap<Integer, Item> model, double growth) {
        Changes changes = new Changes();
        boolean run = random.nextBoolean();
        int id = random.nextInt(keys) - 200;
        for (int count = random.nextInt(80); count > 0; count--) {
            id = run ? id + 1 : random.nextInt(keys) - 200;
            Item before = model.get(id);
            if (random.nextDouble() < growth) {
                Item after = new Item(
                        id,
                        random.nextInt(9) == 0 ? null : text(longestTag),
                        text(random.nextInt(40) == 0 ? 12_000 : 200));
                model.put(id, after);
                if (before == null) {
                    changes.insert(stored(after));
                } else {
                    changes.update(stored(before), stored(after), Changes.NO_VERSION);
                }
            } else if (model.remove(id) != null) {
                changes.delete(stored(before), Changes.NO_VERSION);
            }
        }
        return changes;
    }

    private void compare(View view, TreeMap<Integer, Item> model) {
        try (view) {
            assertThat(view.count(table)).isEqualTo(model.size());
            int low = random.nextInt(keys) - 250;
            int high = low + random.nextInt(keys / 4);
            boolean withLow = random.nextBoolean();
            boolean withHigh = random.nextBoolean();
            KeyRange range = new KeyRange(new Object[0], low, withLow, high, withHigh);
            Collection<Item> inRange =
                    model.subMap(low, withLow, high, withHigh).values();
            compareScan(view, table.primary(), range, inRange.stream());
            RowCursor sifted = view.scan(table.primary(), range, false);
            RowFilter filter = RowFilter.startsWith(table.column(1), "a", false);
            assertThat(drain(() -> sifted.next(filter)))
                    .filteredOn(row -> row.get(1) instanceof String tag && tag.startsWith("a"))
                    .isEqualTo(inRange.stream()
                            .filter(item -> item.tag() != null && item.tag().startsWith("a"))
                            .map(Item::columns)
                            .toList());
            String below = text(3);
            compareScan(
                    view,
                    table.indexes().get(1),
                    new KeyRange(new Object[0], null, false, below, false),
                    model.values().stream()
                            .filter(item -> item.tag() != null && item.tag().compareTo(below) < 0)
                            .sorted(Comparator.comparing(Item::tag)));
            DBPersistable found = view.get(table, low);
            assertThat(found == null ? null : values(found))
                    .isEqualTo(model.containsKey(low) ? model.get(low).columns() : null);
        }
    }

    private void compareScan(View view, Index index, KeyRange range, Stream<Item> expected) {
        List<List<Object>> rows = new ArrayList<>(expected.map(Item::columns).toList());
        boolean descending = random.nextBoolean();
        if (descending) {
            Collections.reverse(rows);
        }
        assertThat(drain(view.scan(index, range, descending))).isEqualTo(rows);
    }

    private DBPersistable stored(Item item) {
        return row(table, item.columns().toArray());
    }

    private String text(int longest) {
        char[] text = new char[random.nextInt(longest)];
        for (int i = 0; i < text.length; i++) {
            text[i] = (char) ('a' + random.nextInt(4));
        }
        return new String(text);
    }
}
