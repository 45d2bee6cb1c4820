package org.pjo.store.collector;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.Durability;
import org.pjo.heap.objects.HeapOptions;
import org.pjo.heap.objects.ObjectHeap;
import org.pjo.store.CheckReport;
import org.pjo.store.HeapTools;
import org.pjo.store.Jvm;
import org.pjo.store.Seeds;

/**
 * Kills a process that is collecting a heap of which a third is garbage. {@code -Dcollector.objects} and {@code -Dcollector.kills}
 * set the sizes. The kills are spread evenly over the cycle's progress, and the next process goes on from what the last one left.
 */
class CollectionKillTest {
    private static final int OBJECTS = Integer.getInteger("collector.objects", 300_000);
    private static final int KILLS = Integer.getInteger("collector.kills", 3);
    private static final int GROUP = 30_000;

    /** So many kills follow each other before the garbage is put back. */
    private static final int KILLS_PER_COPY = 5;

    @TempDir
    Path directory;

    static final class Cell {
        int number;
        Cell next;
    }

    @Test
    void everyKillLeavesAllThatIsReachable() throws Exception {
        Random random = new Random(Seeds.next("CollectionKillTest"));
        Path original = directory.resolve("original");
        Path heap = directory.resolve("heap");
        String memory = "-Xmx" + (128 + OBJECTS / 4000) + "m";
        Jvm.run(CollectionKillTest.class, memory, "fill", original, OBJECTS);
        long reachable = HeapTools.check(original, done -> {}).objects();
        assertThat(HeapTools.info(original).objects() - reachable).isGreaterThanOrEqualTo(OBJECTS / GROUP * GROUP / 3);
        for (int kill = 0; kill < KILLS; kill++) {
            if (kill % KILLS_PER_COPY == 0) {
                copy(original, heap);
            }
            killAt(heap, (kill % KILLS_PER_COPY + random.nextDouble()) / Math.min(KILLS, KILLS_PER_COPY) * 0.95);
            assertThat(HeapTools.check(heap, done -> {}))
                    .as("after kill %d", kill)
                    .isEqualTo(new CheckReport(0, reachable, List.of()));
        }
        HeapTools.compact(heap, done -> {});
        assertThat(HeapTools.info(heap).objects()).isEqualTo(reachable);
        Jvm.run(CollectionKillTest.class, memory, "verify", heap, OBJECTS);
    }

    private static void killAt(Path heap, double progress) throws Exception {
        Process process = Jvm.start(CollectionKillTest.class, "collect", heap, progress);
        try (BufferedReader lines = process.inputReader()) {
            assertThat(lines.readLine()).isEqualTo("reached");
            process.toHandle().destroyForcibly();
            assertThat(process.waitFor()).isEqualTo(137);
        } finally {
            process.destroyForcibly();
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        for (File old : Files.createDirectories(to).toFile().listFiles()) {
            Files.delete(old.toPath());
        }
        for (File file : from.toFile().listFiles()) {
            Files.copy(file.toPath(), to.resolve(file.getName()));
        }
    }

    public static void main(String[] arguments) throws IOException {
        Path heap = Path.of(arguments[1]);
        switch (arguments[0]) {
            case "fill" -> fill(heap, Integer.parseInt(arguments[2]));
            case "verify" -> verify(heap, Integer.parseInt(arguments[2]));
            default -> collect(heap, Double.parseDouble(arguments[2]));
        }
    }

    private static void collect(Path heap, double moment) throws IOException {
        AtomicBoolean told = new AtomicBoolean();
        HeapTools.compact(heap, done -> {
            if (done >= moment && !told.getAndSet(true)) {
                System.out.println("reached");
            }
        });
        System.in.read();
    }

    /** Makes rings of two cells, and drops every third ring. */
    private static void fill(Path directory, int objects) {
        Cell[][] groups = new Cell[objects / GROUP][];
        try (ObjectHeap heap = ObjectHeap.create(
                directory,
                HeapOptions.DEFAULT
                        .withDurability(Durability.PROCESS)
                        .withCollector(new CollectorSettings(Duration.ofNanos(1), 99, false)))) {
            heap.setRoot("root", groups);
            for (int group = 0; group < groups.length; group++) {
                groups[group] = new Cell[GROUP / 2];
                for (int i = 0; i < GROUP / 2; i++) {
                    Cell cell = new Cell();
                    cell.next = new Cell();
                    cell.next.next = cell;
                    cell.next.number = group * GROUP + i;
                    groups[group][i] = cell;
                }
                heap.save((Object) groups);
            }
            for (Cell[] group : groups) {
                IntStream.range(0, group.length / 3).forEach(i -> group[3 * i] = null);
            }
        }
    }

    private static void verify(Path directory, int objects) {
        try (ObjectHeap heap = ObjectHeap.load(directory)) {
            Cell[][] groups = heap.getRoot("root", Cell[][].class);
            for (int group = 0; group < objects / GROUP; group++) {
                for (int i = 0; i < GROUP / 2; i++) {
                    Cell cell = groups[group][i];
                    if (i % 3 == 0 ? cell != null : cell.next.next != cell || cell.next.number != group * GROUP + i) {
                        throw new AssertionError("cell " + i + " of group " + group);
                    }
                }
            }
        }
    }
}
