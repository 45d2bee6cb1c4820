package org.pjo.bench.heap;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.pjo.bench.plan.Trial;
import org.pjo.heap.objects.ObjectHeap;

/** How large the files get while 50 MB are rewritten for 30 s, and how small once 90% is deleted. Nothing asks for a cycle. */
final class Space {
    private static final int BATCH = 100;
    private static final int MEAN_LENGTH = 500;
    private static final double MEGABYTE = 1e6;

    private final Experiment experiment;
    private final Path directory;
    private final int count;
    private final SplittableRandom random = new SplittableRandom(1);
    private final AtomicLong largest = new AtomicLong();

    Space(Experiment experiment, Path directory) {
        this.experiment = experiment;
        this.directory = directory;
        this.count = experiment.scaled(100_000 / BATCH) * BATCH;
    }

    void ofRows() throws InterruptedException {
        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory(Trial.UNIT);
                EntityManager manager = factory.createEntityManager()) {
            for (int first = 0; first < count; first += BATCH) {
                int from = first;
                factory.runInTransaction(writer ->
                        IntStream.range(from, from + BATCH).forEach(id -> writer.persist(new Item(id, data()))));
            }
            measure(
                    () -> factory.runInTransaction(writer ->
                            random.longs(BATCH, 0, count).forEach(id -> writer.find(Item.class, id).data = data())),
                    () -> factory.runInTransaction(
                            writer -> writer.createQuery("delete from Item i where mod(i.id, 10) > 0")
                                    .executeUpdate()));
            Experiment.expect(
                    manager.createQuery("select count(i) from Item i", Long.class)
                                    .getSingleResult()
                            == count / 10,
                    "the rows that are left");
        }
    }

    void ofObjects() throws InterruptedException {
        Item[] items =
                IntStream.range(0, count).mapToObj(id -> new Item(id, data())).toArray(Item[]::new);
        try (ObjectHeap heap = ObjectHeap.create(directory.resolve("objects"), Experiment.options())) {
            heap.setRoot("items", items);
            measure(
                    () -> heap.save(random.ints(BATCH, 0, count)
                            .mapToObj(id -> {
                                items[id].data = data();
                                return items[id];
                            })
                            .toArray()),
                    () -> heap.setRoot(
                            "items",
                            Arrays.stream(items)
                                    .filter(item -> item.id % 10 == 0)
                                    .toArray(Item[]::new)));
            Experiment.report(
                    "Cycles, and those that fell behind",
                    "%d, %d",
                    heap.statistics().cycles(),
                    heap.statistics().cyclesBehind());
        }
    }

    private void measure(Runnable rewriteBatch, Runnable deleteMost) throws InterruptedException {
        double live = (double) count * (MEAN_LENGTH + Long.BYTES);
        Thread watcher = new Thread(this::watch);
        watcher.setDaemon(true);
        long batches = 0;
        // The logs of the first load are not part of the rewriting.
        awaitRest();
        watcher.start();
        for (long start = System.nanoTime(); System.nanoTime() - start < 30e9 * experiment.scale(); batches++) {
            rewriteBatch.run();
        }
        watcher.interrupt();
        watcher.join();
        Experiment.report(
                "Live data, and what was rewritten",
                "%.0f MB, %,.0f MB",
                live / MEGABYTE,
                batches * BATCH * MEAN_LENGTH / MEGABYTE);
        Experiment.report("Files at their largest, to the live data", "%.2fx", largest.get() / live);
        deleteMost.run();
        awaitRest();
        Experiment.report("Files after deleting 90%, to what is left", "%.2fx", size() / (live / 10));
    }

    private void watch() {
        do {
            largest.accumulateAndGet(size(), Math::max);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        } while (!Thread.currentThread().isInterrupted());
    }

    /** Waits until the size has not changed for five seconds. */
    private void awaitRest() throws InterruptedException {
        for (long before = -1; before != size(); ) {
            before = size();
            Thread.sleep(experiment.scaled(5000));
        }
    }

    private long size() {
        return sizeOf(directory.toFile());
    }

    private static long sizeOf(File file) {
        File[] files = file.listFiles();
        return files == null
                ? file.length()
                : Arrays.stream(files).mapToLong(Space::sizeOf).sum();
    }

    private byte[] data() {
        byte[] data = new byte[MEAN_LENGTH / 2 + random.nextInt(MEAN_LENGTH + 1)];
        random.nextBytes(data);
        return data;
    }
}
