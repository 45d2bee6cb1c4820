package org.pjo.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.CollectorStatistics;
import org.pjo.heap.objects.ObjectHeap;

/** The collector on plain objects. */
@Timeout(120)
class GarbageTest {
    @TempDir
    Path directory;

    private static List<Box> rings(int count) {
        List<Box> rings = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Box box = new Box("x".repeat(100) + i, null);
            box.second = new Box(box, "y".repeat(60));
            rings.add(box);
        }
        return rings;
    }

    @Test
    void cyclesAreFreedAndTheFilesShrinkUnasked() throws Exception {
        List<Box> rings = rings(200_000);
        try (ObjectHeap heap = ObjectHeap.create(directory, Heaps.FAST)) {
            heap.setRoot("root", rings);
            long full = Heaps.sizeOf(directory);
            heap.transaction(() -> rings.removeIf(box -> !box.first.toString().endsWith("7")));
            while (Heaps.sizeOf(directory) > 7 << 20) {
                Thread.sleep(100);
            }
            assertThat(full).isGreaterThan(45 << 20);
            assertThat(heap.statistics().objectsFreed()).isBetween(360_000L, 370_000L);
        }
        List<Box> loaded = Heaps.asList(Heaps.reload(directory, List.class));
        assertThat(loaded)
                .hasSize(20_000)
                .allMatch(box ->
                        ((Box) box.second).first == box && box.first.toString().endsWith("7"));
    }

    @Test
    void anObjectThatWasCollectedCanBeStoredAgain() {
        List<Box> rings = rings(100);
        try (ObjectHeap heap = ObjectHeap.create(directory)) {
            heap.setRoot("root", rings);
            heap.setRoot("root", null);
            heap.compact();
            assertThat(heap.statistics().objectsFreed()).isGreaterThan(200);
            heap.setRoot("root", rings);
        }
        assertThat(Heaps.asList(Heaps.reload(directory, List.class)))
                .usingRecursiveComparison()
                .isEqualTo(rings);
    }

    @Test
    void cyclesAndPausesAreFlightRecorderEvents(@TempDir Path elsewhere) throws IOException {
        CollectorStatistics statistics;
        try (Recording recording = new Recording();
                ObjectHeap heap = ObjectHeap.create(directory)) {
            recording.start();
            heap.setRoot("root", rings(100));
            heap.setRoot("root", 1);
            heap.compact();
            statistics = heap.statistics();
            recording.dump(elsewhere.resolve("events.jfr"));
        }
        Map<String, List<RecordedEvent>> events = RecordingFile.readAllEvents(elsewhere.resolve("events.jfr")).stream()
                .collect(Collectors.groupingBy(event -> event.getEventType().getName()));
        assertThat(events.get("org.pjo.CollectorCycle"))
                .singleElement()
                .matches(cycle -> cycle.getLong("objectsFreed") == statistics.objectsFreed()
                        && cycle.getString("cause").equals("requested"));
        assertThat(events.get("org.pjo.CollectorPause"))
                .hasSize((int) statistics.pauses())
                .extracting(pause -> pause.getString("phase"))
                .containsSubsequence("mark", "sweep", "pack", "evacuate");
    }

    @Test
    void aCollectorThatFallsBehindSaysSo() {
        CollectorSettings starved = new CollectorSettings(Duration.ofNanos(20_000), 99, true);
        Object[] slots = new Object[64];
        try (ObjectHeap heap = ObjectHeap.create(directory, Heaps.FAST.withCollector(starved))) {
            heap.setRoot("root", slots);
            for (int i = 0; heap.statistics().cyclesBehind() == 0; i++) {
                slots[i % slots.length] = new byte[2000];
                heap.save((Object) slots);
            }
            assertThat(heap.statistics().objectsFreed()).isPositive();
        }
    }

    @Test
    void settingsThatCannotHoldAreRefused() {
        assertThatThrownBy(() -> new CollectorSettings(Duration.ofMillis(3), 70, true))
                .hasMessageContaining("below 3000 µs");
        assertThatThrownBy(() -> new CollectorSettings(Duration.ofMillis(1), 100, true))
                .hasMessageContaining("0 to 99");
    }
}
