package org.pjo.store.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.contents;
import static org.pjo.store.Tables.drain;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.Durability;
import org.pjo.store.HeapTools;
import org.pjo.store.Seeds;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.row.DBPersistable;

/** The collector on tables. */
@Timeout(40)
class CompactionTest {
    private static final int ROWS = 60_000;

    @TempDir
    Path directory;

    private final TreeMap<Long, String> model = new TreeMap<>();
    private Random random;
    private Store store;
    private Table table;

    @BeforeEach
    void fill() {
        random = new Random(Seeds.next("CompactionTest"));
        store = Stores.open(directory, Durability.PROCESS);
        store.alter(schema -> {
            schema.createTable(keyed(
                    "t",
                    column("id", ColumnType.BIGINT),
                    column("tag", ColumnType.VARCHAR),
                    column("text", ColumnType.VARCHAR)));
            schema.createIndex("t", new IndexDefinition("by_tag", List.of("tag"), false));
        });
        table = table(store, "t");
        change(LongStream.range(0, ROWS), true);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void theFilesShrinkUnaskedAfterMostRowsAreDeleted() throws InterruptedException {
        // Made when the heap is large, which must not keep its last segment.
        store.alter(schema -> IntStream.range(0, 400)
                .forEach(i -> schema.createTable(keyed("late" + i, column("id", ColumnType.BIGINT)))));
        table = table(store, "t");
        long full = store.statistics().bytesInUse();
        deleteMost();
        while (size() > full / 10 * 1.5 + (2 << 20)) {
            Thread.sleep(100);
        }
        assertThat(store.statistics().collector().pauses()).isPositive();
        verify();
    }

    @Test
    void anOldViewReadsOnWhileItsSegmentsAreGivenUpAndUsedAgain() {
        List<List<Object>> before = contents(store.view(), table);
        try (View old = store.view()) {
            deleteMost();
            HeapTools.compact(directory, done -> {});
            change(LongStream.range(ROWS, 2 * ROWS), true);
            assertThat(drain(old.scan(table.primary(), KeyRange.ALL, false)).equals(before))
                    .isTrue();
        }
        deleteMost();
        assertThat(HeapTools.compact(directory, done -> {})).isLessThan(11 << 20);
        verify();
    }

    @Test
    void writersGoOnBetweenItsSteps() {
        store.tuneCollector(new CollectorSettings(Duration.ofNanos(1), 0, true));
        deleteMost();
        HeapTools.compact(directory, done -> change(random.longs(2, 0, ROWS).distinct(), random.nextBoolean()));
        verify();
    }

    private void deleteMost() {
        change(List.copyOf(model.keySet()).stream().mapToLong(id -> id).filter(id -> random.nextInt(10) > 0), false);
    }

    /** Adds the rows that are missing, or deletes those that are there. */
    private void change(LongStream ids, boolean add) {
        Changes changes = new Changes();
        ids.filter(id -> model.containsKey(id) != add).forEach(id -> {
            if (add) {
                model.put(id, "x".repeat(random.nextInt(id % 200 == 0 ? 20_000 : 600)));
                changes.insert(stored(id, model.get(id)));
            } else {
                changes.delete(stored(id, model.remove(id)), Changes.NO_VERSION);
            }
        });
        store.begin().commit(changes);
    }

    /** Some keys are long, so that the index has several levels. */
    private DBPersistable stored(long id, String text) {
        return row(table, id, text.length() + "k".repeat(id % 30 == 0 ? 2000 : 5), text);
    }

    private long size() {
        return Arrays.stream(directory.toFile().listFiles())
                .mapToLong(File::length)
                .sum();
    }

    private void verify() {
        store.close();
        assertThat(HeapTools.check(directory, done -> {}).problems()).isEmpty();
        store = Stores.open(directory, Durability.PROCESS);
        Map<Object, Object> found = new TreeMap<>();
        contents(store.view(), table(store, "t")).forEach(values -> found.put(values.get(0), values.get(2)));
        assertThat(found.equals(model)).isTrue();
    }
}
