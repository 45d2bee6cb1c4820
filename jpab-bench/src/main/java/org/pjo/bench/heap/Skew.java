package org.pjo.bench.heap;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.objects.ObjectHeap;

/** Pages written when 5% of 400,000 objects get 90% of the writes, with the hot objects moved apart and without. */
final class Skew {
    private static final int HOT_EVERY = 20;

    /** A pace that the disk keeps up with. Flat out, checkpoints run without a break, and so write as much either way. */
    private static final long NANOS_PER_WRITE = 40_000;

    /** Stored inside its holder, so that each item is one record of about 250 bytes. */
    private static final String PADDING = "x".repeat(110);

    private static final class Account {
        final String name = String.valueOf(PADDING);
        final String address = String.valueOf(PADDING);
        long balance;
    }

    private Skew() {}

    static void run(Experiment experiment, Path directory) {
        long together = pagesWritten(experiment, directory.resolve("together"), false);
        long apart = pagesWritten(experiment, directory.resolve("apart"), true);
        Experiment.report("Pages written: without separation, and with", "%,d, %,d", together, apart);
        Experiment.report("Fewer pages with separation", "%.0f%%", 100 - 100.0 * apart / together);
    }

    /** Counts from the first skewed write, so what the collector writes to move the objects is included. */
    private static long pagesWritten(Experiment experiment, Path directory, boolean separates) {
        CollectorSettings usual = CollectorSettings.DEFAULT;
        Account[] accounts = Stream.generate(Account::new)
                .limit((long) experiment.scaled(400_000 / HOT_EVERY) * HOT_EVERY)
                .toArray(Account[]::new);
        SplittableRandom random = new SplittableRandom(1);
        int writes = experiment.scaled(400_000);
        try (ObjectHeap heap = ObjectHeap.create(
                directory,
                Experiment.options()
                        .withCollector(new CollectorSettings(usual.quantum(), usual.applicationShare(), separates)))) {
            heap.setRoot("accounts", accounts);
            heap.compact();
            long before = heap.statistics().pagesWritten();
            long start = System.nanoTime();
            for (int i = 0; i < writes; i++) {
                LockSupport.parkNanos(start + i * NANOS_PER_WRITE - System.nanoTime());
                Account account = accounts[
                        random.nextInt(10) > 0
                                ? random.nextInt(accounts.length / HOT_EVERY) * HOT_EVERY
                                : random.nextInt(accounts.length)];
                account.balance += account.name.length() - account.address.length() + 1;
                heap.save(account);
            }
            heap.compact();
            Experiment.expect(
                    Arrays.stream(accounts)
                                    .mapToLong(account -> account.balance)
                                    .sum()
                            == writes,
                    "the sum of the balances");
            return heap.statistics().pagesWritten() - before;
        }
    }
}
