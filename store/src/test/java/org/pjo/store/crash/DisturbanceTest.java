package org.pjo.store.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.store.CheckReport;
import org.pjo.store.HeapTools;
import org.pjo.store.Jvm;
import org.pjo.store.Library;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.error.StoreException;

/** An interrupt, a close, a full Java heap or a full disk gives a clear error at worst, and loses no commit. */
@Timeout(120)
class DisturbanceTest {
    private static final Tuning BUSY = new Tuning(17, 1 << 14, 16, 16, true);

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(Durability.class)
    void interruptsDoNotStopAnything(Durability durability) throws InterruptedException {
        AtomicInteger committed = new AtomicInteger();
        Thread writer = new Thread(() -> {
            try (Store store = open(directory, durability)) {
                while (committed.get() < 500) {
                    add(store, committed.get(), 3000);
                    committed.incrementAndGet();
                }
            }
        });
        writer.start();
        while (writer.isAlive()) {
            writer.interrupt();
            Thread.sleep(1);
        }
        assertThat(rowsOf(directory)).isEqualTo(committed.get()).isEqualTo(500);
    }

    @ParameterizedTest
    @EnumSource(Durability.class)
    void closingUnderReadersAndWritersStopsThemClearly(Durability durability) throws InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool();
        AtomicInteger ids = new AtomicInteger();
        AtomicInteger committed = new AtomicInteger();
        for (int round = 0; round < 10; round++) {
            Store store = open(directory, durability);
            add(store, ids.incrementAndGet(), 1);
            committed.incrementAndGet();
            CountDownLatch busy = new CountDownLatch(30);
            Runnable write = () -> {
                add(store, ids.incrementAndGet(), 500);
                committed.incrementAndGet();
                busy.countDown();
            };
            Runnable read = () -> contents(store.view(), table(store, "t"));
            List<Future<?>> users = Stream.of(write, write, write, read)
                    .<Future<?>>map(work -> threads.submit(() -> {
                        while (true) {
                            work.run();
                        }
                    }))
                    .toList();
            busy.await();
            store.close();
            for (Future<?> user : users) {
                assertThatThrownBy(user::get)
                        .cause()
                        .isInstanceOfAny(HeapException.class, StoreException.class)
                        .hasMessageContaining("closed");
            }
            assertThat(rowsOf(directory)).isEqualTo(committed.get());
        }
        threads.shutdown();
    }

    @Test
    void aFullJavaHeapLosesNoCommit() throws IOException, InterruptedException {
        String output = Jvm.run(Starved.class, "-Xmx24m", directory);
        int[] counts = Arrays.stream(output.lines()
                        .reduce((first, last) -> last)
                        .orElseThrow()
                        .split(" "))
                .mapToInt(Integer::parseInt)
                .toArray();
        assertThat(counts[1]).as("commits that ran out of memory").isPositive();
        assertThat(rowsOf(directory)).isBetween((long) counts[0], (long) counts[0] + counts[1]);
    }

    /** {@code -DsmallDisk} names a directory on a file system of a few dozen megabytes. */
    @ParameterizedTest
    @EnumSource(Durability.class)
    @Tag("small-disk")
    @EnabledIfSystemProperty(named = "smallDisk", matches = ".+")
    void aReallyFullDiskLosesNoCommit(Durability durability) throws IOException {
        Path heap = Files.createTempDirectory(Path.of(System.getProperty("smallDisk")), "heap");
        Path ballast = Files.write(heap.resolve("ballast"), new byte[12 << 20]);
        AtomicInteger committed = new AtomicInteger();
        assertThatThrownBy(() -> {
                    try (Store store = Stores.open(heap, durability)) {
                        while (true) {
                            add(store, committed.get(), 5000);
                            committed.incrementAndGet();
                        }
                    }
                })
                .isInstanceOf(HeapException.class)
                .hasMessageContainingAll("No space left on device", "free space");
        Files.delete(ballast);
        assertThat(rowsOf(heap)).isEqualTo(committed.get()).isPositive();
        for (String name : Library.fingerprint(heap).keySet()) {
            Files.delete(heap.resolve(name));
        }
    }

    private static Store open(Path heap, Durability durability) {
        return Stores.open(Heap.open(DirectoryStorage.open(heap), durability, BUSY), durability);
    }

    private static void add(Store store, int id, int length) {
        if (store.catalog().table("t") == null) {
            store.alter(schema -> schema.createTable(
                    keyed("t", column("id", ColumnType.INTEGER), column("text", ColumnType.VARCHAR))));
        }
        Transaction transaction = store.begin();
        try {
            Changes changes = new Changes().insert(row(table(store, "t"), id, "x".repeat(length)));
            if (id % 2 == 0) {
                transaction.apply(changes);
                changes.clear();
            }
            transaction.commit(changes);
        } finally {
            transaction.rollback();
        }
    }

    private static long rowsOf(Path heap) {
        CheckReport report = HeapTools.check(heap, done -> {});
        assertThat(report.problems()).isEmpty();
        return report.rows();
    }

    /** Commits while the Java heap is full but for a gap that grows, and prints how many commits returned and failed. */
    static final class Starved {
        private Starved() {}

        public static void main(String[] arguments) {
            int[] counts = new int[2];
            try (Store store = Stores.open(Path.of(arguments[0]), Durability.PROCESS)) {
                add(store, -1, 9000);
                add(store, -2, 9000);
                List<byte[]> ballast = new ArrayList<>(100_000);
                for (int gap = 0; gap < 60; gap++) {
                    fill(ballast);
                    // One by one, since there may be no room even for a sublist.
                    for (int freed = 0; freed < gap; freed++) {
                        ballast.remove(ballast.size() - 1);
                    }
                    try {
                        add(store, gap, 9000);
                        counts[0]++;
                    } catch (OutOfMemoryError | HeapException e) {
                        counts[1]++;
                    }
                }
                ballast.clear();
                add(store, -3, 9000);
            }
            System.out.println((counts[0] + 3) + " " + counts[1]);
        }

        private static void fill(List<byte[]> ballast) {
            try {
                while (true) {
                    ballast.add(new byte[1000]);
                }
            } catch (OutOfMemoryError e) {
                // That is the aim.
            }
        }
    }
}
