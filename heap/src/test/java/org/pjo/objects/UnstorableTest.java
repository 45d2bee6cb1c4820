package org.pjo.objects;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.HeapException;
import org.pjo.heap.Storable;
import org.pjo.heap.objects.HeapOptions;
import org.pjo.heap.objects.ObjectHeap;

/** What cannot be stored is reported or refused, with the path to it. */
class UnstorableTest {
    @TempDir
    Path directory;

    @Storable
    static final class Shop {
        Map<String, List<Object>> shelves = new HashMap<>(Map.of("top", new ArrayList<>(List.of(DayOfWeek.MONDAY))));
    }

    record Checked(Runnable task) {
        Checked {
            requireNonNull(task);
        }
    }

    @Test
    void itComesBackAsNullAndIsReportedOnce() {
        Runnable lambda = () -> {};
        try (ObjectHeap heap = ObjectHeap.create(directory)) {
            heap.setRoot(
                    "root",
                    new Box(
                            new Box(new Thread(), "kept"),
                            new ConcurrentHashMap<>(Map.of("task", lambda, "name", "kept"))));
            heap.flush();
            assertThat(heap.droppedReferences())
                    .hasSize(2)
                    .anyMatch(report -> report.contains("java.lang.Thread at root.first.first cannot be stored"))
                    .anyMatch(report -> report.contains("at root.second[task]") && report.contains("lambda"));
        }
        Box loaded = Heaps.reload(directory, Box.class);
        assertThat(loaded.first).usingRecursiveComparison().isEqualTo(new Box(null, "kept"));
        assertThat(loaded.second).isEqualTo(Map.of("name", "kept"));
    }

    @Test
    void whatCouldNotBeLoadedWithoutItIsRefused() {
        try (ObjectHeap heap = ObjectHeap.create(directory)) {
            heap.setRoot("root", "before");
            for (Object value : List.of(
                    new TreeSet<>(Comparator.comparing(String::length)),
                    new Checked(() -> {}),
                    List.of(new Thread()))) {
                assertThatThrownBy(() -> heap.setRoot("root", value))
                        .isInstanceOf(HeapException.class)
                        .hasMessageContaining("cannot be loaded without it");
            }
            assertThat(heap.getRoot("root", String.class)).isEqualTo("before");
        }
    }

    @Test
    void theStrictModeRefusesAnUnmarkedClass() {
        Shop shop = new Shop();
        try (ObjectHeap heap = ObjectHeap.create(directory, HeapOptions.DEFAULT.withStrict(true))) {
            heap.setRoot("root", shop);
            assertThatThrownBy(
                            () -> heap.transaction(() -> shop.shelves.get("top").add(new Box(1, 2))))
                    .hasMessageContaining("Box at root.shelves[top][1] cannot be stored")
                    .hasMessageContaining("@Storable");
            assertThatThrownBy(() -> heap.setRoot("other", new Thread())).hasMessageContaining("at other");
            assertThat(heap.rootNames()).containsExactly("root");
            shop.shelves.get("top").add(LocalDate.EPOCH);
        }
        assertThat(Heaps.reload(directory, Shop.class).shelves.get("top"))
                .containsExactly(DayOfWeek.MONDAY, LocalDate.EPOCH);
    }
}
