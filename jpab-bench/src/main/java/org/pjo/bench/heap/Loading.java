package org.pjo.bench.heap;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pjo.bench.report.Spread;
import org.pjo.heap.objects.ObjectHeap;

/** How long a heap takes to open, and a root to come back. */
final class Loading {
    private static final int LAPS = 3;

    private Loading() {}

    /** A list of ten million strings, from a heap and from Java serialisation in turns. Both files are in the page cache. */
    static void recovery(Experiment experiment, Path directory) throws IOException, ClassNotFoundException {
        Path heap = directory.resolve("objects");
        Path serial = directory.resolve("serial");
        int hash = store(experiment.scaled(10_000_000), heap, serial);
        double[] ours = new double[LAPS];
        double[] theirs = new double[LAPS];
        for (int lap = 0; lap < LAPS; lap++) {
            System.gc();
            long start = System.nanoTime();
            try (ObjectHeap objects = ObjectHeap.load(heap)) {
                Object strings = requireNonNull(objects.getRoot("strings", List.class));
                ours[lap] = (System.nanoTime() - start) / 1e9;
                Experiment.expect(strings.hashCode() == hash, "the recovered strings");
            }
            System.gc();
            start = System.nanoTime();
            try (ObjectInputStream in =
                    new ObjectInputStream(new BufferedInputStream(Files.newInputStream(serial), 1 << 16))) {
                Object strings = in.readObject();
                theirs[lap] = (System.nanoTime() - start) / 1e9;
                Experiment.expect(strings.hashCode() == hash, "the deserialised strings");
            }
        }
        Experiment.report(
                "Median of " + LAPS + ": from a heap, and by serialisation",
                "%.2f s, %.2f s",
                median(ours),
                median(theirs));
        Experiment.report("The heap's time to serialisation's", "%.2fx", median(ours) / median(theirs));
    }

    /** Opens and lists the roots of a heap of 0.2 million objects and one of 2 million, in turns. */
    static void opening(Experiment experiment, Path directory) {
        int[] sizes = {experiment.scaled(200_000), experiment.scaled(2_000_000)};
        double[][] times = new double[sizes.length][experiment.scaled(2000)];
        for (int size : sizes) {
            try (ObjectHeap heap = ObjectHeap.create(directory.resolve("of" + size), Experiment.options())) {
                heap.setRoot(
                        "items",
                        IntStream.range(0, size)
                                .mapToObj(id -> new Item(id, null))
                                .toArray());
            }
        }
        for (int lap = 0; lap < times[0].length; lap++) {
            for (int i = 0; i < sizes.length; i++) {
                long start = System.nanoTime();
                try (ObjectHeap heap = ObjectHeap.load(directory.resolve("of" + sizes[i]))) {
                    Experiment.expect(heap.rootNames().equals(List.of("items")), "the roots' names");
                    times[i][lap] = (System.nanoTime() - start) / 1e6;
                }
            }
        }
        Experiment.report(
                "Median: with 0.2 million objects, and with 2 million",
                "%.2f ms, %.2f ms",
                median(times[0]),
                median(times[1]));
        Experiment.report("The larger to the smaller", "%.2fx", median(times[1]) / median(times[0]));
    }

    private static int store(int count, Path heap, Path serial) throws IOException {
        List<String> strings = new SplittableRandom(1)
                .longs(count)
                .mapToObj(number -> "string " + number)
                .collect(Collectors.toCollection(ArrayList::new));
        try (ObjectHeap objects = ObjectHeap.create(heap, Experiment.options());
                ObjectOutputStream out =
                        new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(serial)))) {
            objects.setRoot("strings", strings);
            out.writeObject(strings);
        }
        return strings.hashCode();
    }

    private static double median(double[] values) {
        return Spread.of(Arrays.stream(values)).orElseThrow().median();
    }
}
