package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.contents;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.heap.Durability;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.engine.Stores;

/** Pages share their keys' prefixes and fill up under runs of keys, and a closed heap is as long as its data. */
class DensityTest {
    private static final int ROWS = 30_000;
    private static final String TEXT = "x".repeat(96);

    @TempDir
    Path directory;

    private final Random random = new Random(Seeds.next("DensityTest"));

    @ParameterizedTest
    @CsvSource({
        "ascending, 1.15",
        "descending, 1.2",
        "shuffled in small groups, 1.2",
        "in five passes, 1.4",
        "a few late, 1.15"
    })
    void aClosedHeapIsLittleLongerThanItsRows(String order, double limit) throws IOException {
        List<Integer> ids = new ArrayList<>(IntStream.range(0, ROWS).boxed().toList());
        switch (order) {
            case "descending" -> Collections.reverse(ids);
            case "shuffled in small groups" -> {
                for (int from = 0; from < ROWS; from += 20) {
                    Collections.shuffle(ids.subList(from, from + 20), random);
                }
            }
            case "a few late" -> {
                for (int from = 0; from < ROWS; from += 300) {
                    Collections.rotate(ids.subList(from, from + 300), -5);
                }
            }
            case "in five passes" -> ids.sort((one, other) -> one % 5 - other % 5);
            default -> {}
        }
        insert(ids);
        assertThat(length()).isLessThan((long) (limit * ROWS * (TEXT.length() + Integer.BYTES)));
        assertThat(HeapTools.check(directory, done -> {})).isEqualTo(new CheckReport(ROWS, 0, List.of()));
    }

    @Test
    void aShortenedHeapGrowsAgain() throws IOException {
        int rows = 0;
        for (int more : new int[] {1, 500, 1, 25_000, 500}) {
            insert(IntStream.range(rows, rows + more).boxed().toList());
            rows += more;
            assertThat(length()).isLessThan(100_000 + 110L * rows);
            assertThat(HeapTools.check(directory, done -> {})).isEqualTo(new CheckReport(rows, 0, List.of()));
        }
    }

    /** Keys of a few families, with prefixes of any length, zeros, and keys that start other keys. */
    @ParameterizedTest
    @CsvSource({"3, 2, 3000", "12, 40, 1500", "500, 3, 400", "30, 4000, 200"})
    void keysOfAnyShapeStayInOrder(int longestStem, int longestValue, int batch) {
        List<byte[]> stems =
                Stream.generate(() -> bytes(longestStem, 3)).limit(6).toList();
        TreeMap<byte[], byte[]> model = new TreeMap<>(Arrays::compareUnsigned);
        for (int round = 0; round < 6; round++) {
            try (Store store = Stores.open(directory, Durability.PROCESS)) {
                if (round == 0) {
                    store.alter(schema -> {
                        schema.createTable(keyed("t", column("k", ColumnType.BINARY), column("v", ColumnType.BINARY)));
                        if (longestValue < 1000) {
                            schema.createIndex("t", new IndexDefinition("by_value", List.of("v"), false));
                        }
                    });
                }
                Table table = table(store, "t");
                Changes changes = new Changes();
                for (byte[] key : List.copyOf(model.keySet())) {
                    if (round % 3 == 2 && random.nextInt(10) > 0) {
                        changes.delete(row(table, key, model.remove(key)), Changes.NO_VERSION);
                    }
                }
                byte[] stem = stems.get(0);
                for (int i = 0; i < 3 * batch; i++) {
                    stem = random.nextInt(batch) < 2 ? stems.get(random.nextInt(stems.size())) : stem;
                    byte[] key = next(stem, i);
                    byte[] value = bytes(longestValue, 256);
                    byte[] before = model.put(key, value);
                    if (before == null) {
                        changes.insert(row(table, key, value));
                    } else {
                        changes.update(row(table, key, before), row(table, key, value), Changes.NO_VERSION);
                    }
                }
                store.begin().commit(changes);
                assertThat(contents(store.view(), table).stream().map(found -> hex(found.get(0)) + hex(found.get(1))))
                        .isEqualTo(model.entrySet().stream()
                                .map(entry -> hex(entry.getKey()) + hex(entry.getValue()))
                                .toList());
            }
            if (round % 2 == 1) {
                HeapTools.compact(directory, done -> {});
            }
            assertThat(HeapTools.check(directory, done -> {})).isEqualTo(new CheckReport(model.size(), 0, List.of()));
        }
    }

    private byte[] next(byte[] stem, int counter) {
        byte[] tail = counter / 700 % 2 == 0 ? new byte[] {(byte) (counter >> 8), (byte) counter} : bytes(4, 16);
        byte[] key = Arrays.copyOf(stem, stem.length + tail.length);
        System.arraycopy(tail, 0, key, stem.length, tail.length);
        return key;
    }

    private byte[] bytes(int longest, int bound) {
        byte[] bytes = new byte[random.nextInt(longest + 1)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) random.nextInt(bound);
        }
        return bytes;
    }

    private static String hex(Object bytes) {
        return HexFormat.of().formatHex((byte[]) bytes) + ".";
    }

    private void insert(List<Integer> ids) {
        try (Store store = Stores.open(directory, Durability.PROCESS)) {
            if (store.catalog().table("t") == null) {
                store.alter(schema -> schema.createTable(
                        keyed("t", column("id", ColumnType.INTEGER), column("text", ColumnType.VARCHAR))));
            }
            Table table = table(store, "t");
            Changes changes = new Changes();
            ids.forEach(id -> changes.insert(row(table, id, TEXT)));
            store.begin().commit(changes);
        }
    }

    private long length() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
