package org.pjo.bench.breakdown;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;
import org.pjo.bench.plan.Figure;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.workload.MeasuredLap;
import org.pjo.bench.workload.Worker;

/** The main class of a JVM that runs a trial under Flight Recorder, and prints each layer's share of each timed lap. */
public final class Profiler {
    /** The name of a lap's time for each entity or query, in microseconds. */
    public static final String MICROS = "micros";

    /** The name of the number of samples in a lap. */
    public static final String SAMPLES = "samples";

    /** The name of the percentage of a lap for which the JVM's garbage collector stopped it. No sample falls there. */
    public static final String PAUSED = "GC pauses";

    private static final List<String> SAMPLE_EVENTS = List.of("jdk.ExecutionSample", "jdk.NativeMethodSample");
    private static final String PAUSE_EVENT = "jdk.GCPhasePause";

    private record Sample(Instant time, Layer layer) {}

    private final List<Sample> samples = new ArrayList<>();
    private final List<RecordedEvent> pauses = new ArrayList<>();
    private final List<RecordedEvent> laps = new ArrayList<>();

    private Profiler() {}

    /** Takes what a task gives: after the contender, a trial's arguments. */
    public static void main(String[] arguments) throws IOException {
        List<String> trial = new ArrayList<>(List.of(arguments));
        trial.remove(1);
        Path file = Path.of(arguments[0]).resolveSibling("samples.jfr");
        try (Recording recording = new Recording()) {
            SAMPLE_EVENTS.forEach(name -> recording.enable(name).withPeriod(Duration.ofMillis(1)));
            recording.enable(PAUSE_EVENT);
            recording.start();
            Worker.main(trial.toArray(String[]::new));
            recording.dump(file);
        }
        Profiler profiler = new Profiler();
        try (RecordingFile events = new RecordingFile(file)) {
            while (events.hasMoreEvents()) {
                profiler.add(events.readEvent());
            }
        }
        for (Phase phase : Phase.values()) {
            // Any laps before the last are rehearsals.
            profiler.laps.stream()
                    .filter(lap -> lap.getString("phase").equals(phase.name()))
                    .max(Comparator.comparing(RecordedEvent::getStartTime))
                    .ifPresent(lap -> profiler.print(phase, lap));
        }
    }

    /** Returns the name under which a quantity of a phase is printed. */
    public static String figure(Phase phase, Object quantity) {
        return phase + " " + quantity;
    }

    private void add(RecordedEvent event) {
        String name = event.getEventType().getName();
        if (name.equals(MeasuredLap.NAME)) {
            laps.add(event);
        } else if (name.equals(PAUSE_EVENT)) {
            pauses.add(event);
        } else if (SAMPLE_EVENTS.contains(name) && isOfClient(event)) {
            layer(event).ifPresent(layer -> samples.add(new Sample(event.getStartTime(), layer)));
        }
    }

    private static boolean isOfClient(RecordedEvent sample) {
        RecordedThread thread = sample.getThread("sampledThread");
        return sample.getStackTrace() != null
                && thread != null
                && String.valueOf(thread.getJavaName()).startsWith(MeasuredLap.THREAD);
    }

    private static Optional<Layer> layer(RecordedEvent sample) {
        return sample.getStackTrace().getFrames().stream()
                .flatMap(frame -> Layer.of(
                        frame.getMethod().getType().getName(), frame.getMethod().getName())
                        .stream())
                .findFirst();
    }

    private void print(Phase phase, RecordedEvent lap) {
        List<Layer> layers = samples.stream()
                .filter(sample -> isIn(lap, sample.time))
                .map(Sample::layer)
                .toList();
        long paused = pauses.stream()
                .filter(pause -> isIn(lap, pause.getStartTime()))
                .mapToLong(pause -> pause.getDuration().toNanos())
                .sum();
        long nanos = lap.getDuration().toNanos();
        Figure.print(figure(phase, MICROS), nanos / 1e3 / lap.getLong("count"));
        Figure.print(figure(phase, SAMPLES), layers.size());
        Figure.print(figure(phase, PAUSED), 100.0 * paused / nanos);
        if (!layers.isEmpty()) {
            for (Layer layer : Layer.values()) {
                Figure.print(figure(phase, layer), 100.0 * Collections.frequency(layers, layer) / layers.size());
            }
        }
    }

    private static boolean isIn(RecordedEvent lap, Instant time) {
        return !time.isBefore(lap.getStartTime()) && time.isBefore(lap.getEndTime());
    }
}
