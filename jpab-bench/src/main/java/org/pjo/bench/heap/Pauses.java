package org.pjo.bench.heap;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.objects.ObjectHeap;

/** A writer beside a cycle over ten million live objects and two million dead ones, and the same writer with the collector idle. */
final class Pauses {
    private static final int GROUP = 12_000;
    private static final int WORKING_SET = 50_000;
    private static final long MILLISECOND = 1_000_000;
    private static final long WINDOW = CollectorSettings.WINDOW.toNanos();

    private final Experiment experiment;
    private final @Nullable Item[][] groups;
    private final SplittableRandom random = new SplittableRandom(1);

    /** How fast the writer went, and how many of its saves took over a millisecond. */
    private record Pace(double perSecond, double slowPerSecond) {}

    Pauses(Experiment experiment) {
        this.experiment = experiment;
        this.groups = new Item[experiment.scaled(1000)][];
    }

    void run(Path directory) throws IOException {
        Path events = directory.resolve("events.jfr");
        try (Recording recording = new Recording();
                ObjectHeap heap = ObjectHeap.create(directory.resolve("objects"), Experiment.options())) {
            fill(heap);
            Item[] working = Arrays.stream(groups)
                    .flatMap(Arrays::stream)
                    .filter(item -> item != null && item.id % 6 > 0)
                    .limit(WORKING_SET)
                    .toArray(Item[]::new);
            // A first, small cycle compiles the collector, as a long-running application would have.
            dropEverySixth(heap, Math.max(1, groups.length / 50));
            heap.compact();
            recording.start();
            write(heap, working, experiment.scaled(1_000_000), () -> false);
            long pausesBefore = heap.statistics().pauses();
            Pace idle = write(heap, working, experiment.scaled(1_500_000), () -> false);
            Experiment.expect(
                    experiment.scale() < 1 || heap.statistics().pauses() == pausesBefore, "the collector was idle");
            dropEverySixth(heap, groups.length);
            long cycles = heap.statistics().cycles();
            CompletableFuture<Void> cycle = CompletableFuture.runAsync(heap::compact);
            Pace busy = write(
                    heap,
                    working,
                    Integer.MAX_VALUE,
                    () -> cycle.isDone() || heap.statistics().cycles() > cycles);
            cycle.join();
            recording.dump(events);
            Experiment.report(
                    "Objects that are left, and that were freed",
                    "%,d, %,d",
                    groups.length * (GROUP / 6L * 5),
                    heap.statistics().objectsFreed());
            Experiment.report(
                    "Saves a second: collector idle, and running",
                    "%,.0f, %,.0f (%.0f%%)",
                    idle.perSecond(),
                    busy.perSecond(),
                    100 * busy.perSecond() / idle.perSecond());
            Experiment.report(
                    "Saves over 1 ms a second: collector idle, and running",
                    "%.1f, %.1f",
                    idle.slowPerSecond(),
                    busy.slowPerSecond());
        }
        report(RecordingFile.readAllEvents(events).stream()
                .filter(event -> event.getEventType().getName().equals("org.pjo.CollectorPause"))
                .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                .toList());
    }

    private void fill(ObjectHeap heap) {
        heap.setRoot("groups", groups);
        for (int group = 0; group < groups.length; group++) {
            groups[group] =
                    IntStream.range(0, GROUP).mapToObj(id -> new Item(id, null)).toArray(Item[]::new);
            heap.save((Object) groups);
        }
    }

    private void dropEverySixth(ObjectHeap heap, int groupCount) {
        for (int group = 0; group < groupCount; group++) {
            for (int i = 0; i < GROUP; i += 6) {
                groups[group][i] = null;
            }
        }
        heap.save((Object[]) Arrays.copyOf(groups, groupCount));
    }

    private Pace write(ObjectHeap heap, Item[] working, int most, BooleanSupplier done) {
        long start = System.nanoTime();
        long last = start;
        long slow = 0;
        int saves = 0;
        for (; saves < most && (saves % 1024 != 1023 || !done.getAsBoolean()); saves++) {
            Item item = working[random.nextInt(working.length)];
            item.id++;
            heap.save(item);
            long now = System.nanoTime();
            slow += now - last > MILLISECOND ? 1 : 0;
            last = now;
        }
        return new Pace(saves * 1e9 / (last - start), slow * 1e9 / (last - start));
    }

    private static void report(List<RecordedEvent> pauses) {
        Instant origin = pauses.get(0).getStartTime();
        long[] starts = pauses.stream()
                .mapToLong(
                        pause -> Duration.between(origin, pause.getStartTime()).toNanos())
                .toArray();
        long[] lengths = pauses.stream()
                .mapToLong(pause -> pause.getDuration().toNanos())
                .toArray();
        int last = lengths.length - 1;
        long elapsed = starts[last] + lengths[last];
        // The worst windows start with a pause.
        double[] shares = new double[lengths.length];
        for (int first = 0; first <= last; first++) {
            long held = 0;
            for (int i = first; i <= last && starts[i] < starts[first] + WINDOW; i++) {
                held += Math.min(lengths[i], starts[first] + WINDOW - starts[i]);
            }
            shares[first] = 100 - 100.0 * held / WINDOW;
        }
        long[] sorted = Arrays.stream(lengths).sorted().toArray();
        Experiment.report("Pauses, and the cycle's length", "%,d, %.1f s", sorted.length, elapsed / 1e9);
        Experiment.report(
                "Pause: median, 99th percentile, longest",
                "%.2f, %.2f, %.1f ms",
                sorted[last / 2] / 1e6,
                sorted[(int) (last * 0.99)] / 1e6,
                sorted[last] / 1e6);
        Experiment.report(
                "Pauses under 1 ms",
                "%.2f%%",
                100.0
                        * Arrays.stream(sorted)
                                .filter(pause -> pause < MILLISECOND)
                                .count()
                        / sorted.length);
        Experiment.report(
                "The application's share of the cycle",
                "%.1f%%",
                100 - 100.0 * Arrays.stream(sorted).sum() / elapsed);
        Experiment.report(
                "Windows of 10 ms in which it had 70% or more",
                "%.2f%%",
                100.0 * Arrays.stream(shares).filter(share -> share >= 70).count() / shares.length);
    }
}
