package org.pjo.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.HeapException;
import org.pjo.heap.objects.ObjectHeap;

/** Opening, roots, transactions and saves. */
class ObjectHeapTest {
    private Path directory;

    @BeforeEach
    void choose(@TempDir Path temporary) {
        directory = temporary.resolve("heap");
    }

    @Test
    void createsLoadsAndRefuses() {
        assertThat(ObjectHeap.exists(directory)).isFalse();
        assertThatThrownBy(() -> ObjectHeap.load(directory)).hasMessageContaining("There is no heap at " + directory);
        ObjectHeap heap = ObjectHeap.create(directory);
        heap.setRoot("b", 1);
        heap.setRoot("a".repeat(5000), "x");
        heap.setRoot("gone", 2);
        heap.setRoot("gone", null);
        assertThatThrownBy(() -> ObjectHeap.load(directory)).hasMessageContaining("already open in this JVM");
        assertThatThrownBy(() -> heap.getRoot("b", String.class))
                .hasMessageContaining("is a java.lang.Integer, not a java.lang.String");
        heap.close();
        heap.close();
        assertThatThrownBy(heap::flush).isInstanceOf(HeapException.class).hasMessageContaining("is closed");
        assertThatThrownBy(() -> ObjectHeap.create(directory)).hasMessageContaining("already a heap");
        try (ObjectHeap again = ObjectHeap.load(directory)) {
            assertThat(again.rootNames()).containsExactly("a".repeat(5000), "b");
            assertThat(again.getRoot("gone", Object.class)).isNull();
        }
    }

    @Test
    void eachWayToCommitStoresWhatItSays() throws IOException {
        List<String> list = new ArrayList<>();
        Box box = new Box(list, null);
        try (ObjectHeap heap = ObjectHeap.create(directory)) {
            heap.setRoot("root", box);
            box.second = new Box("new", null);
            list.add("a");
            assertThat(Heaps.afterKill(directory, Box.class).second).isNull();

            heap.save(box);
            assertThat(Heaps.afterKill(directory, Box.class))
                    .matches(saved -> saved.second != null && saved.first.equals(List.of()));

            heap.flush();
            assertThat(Heaps.afterKill(directory, Box.class).first).isEqualTo(List.of("a"));

            heap.transaction(() -> list.add("b"));
            assertThat(Heaps.afterKill(directory, Box.class).first).isEqualTo(List.of("a", "b"));

            assertThatThrownBy(() -> heap.save(box, new Box(1, 2)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("No root reaches");
            list.add("c");
        }
        assertThat(Heaps.reload(directory, Box.class).first).isEqualTo(List.of("a", "b", "c"));
    }

    @Test
    void aFailedTransactionPutsEverythingBack() {
        Thread thread = new Thread();
        int[] numbers = {1, 2};
        Map<String, Object> map = new HashMap<>(Map.of("numbers", numbers));
        EnumSet<DayOfWeek> days = EnumSet.of(DayOfWeek.MONDAY);
        Box inner = new Box(thread, days);
        Box box = new Box(map, inner);
        try (ObjectHeap heap = ObjectHeap.create(directory)) {
            heap.setRoot("root", box);
            box.number = 7;
            assertThatThrownBy(() -> heap.transaction(() -> {
                        box.number = 8;
                        box.second = null;
                        inner.number = 1;
                        numbers[1] = 9;
                        days.add(DayOfWeek.FRIDAY);
                        map.clear();
                        heap.setRoot("root", "other");
                        heap.setRoot("extra", 1);
                        throw new IllegalStateException("no");
                    }))
                    .hasMessage("no");

            assertThat(heap.rootNames()).containsExactly("root");
            assertThat(heap.getRoot("root", Box.class)).isSameAs(box);
            assertThat(List.of(box.number, box.second, inner.number, inner.first, inner.second))
                    .containsExactly(7L, inner, 0L, thread, Set.of(DayOfWeek.MONDAY));
            assertThat(map.get("numbers")).isSameAs(numbers).isEqualTo(new int[] {1, 2});
        }
        assertThat(Heaps.reload(directory, Box.class).number).isEqualTo(7);
    }

    @Test
    void aSwallowedInnerFailureRollsTheOuterTransactionBack() {
        Box box = new Box(null, null);
        try (ObjectHeap heap = ObjectHeap.create(directory)) {
            heap.setRoot("root", box);
            assertThatThrownBy(() -> heap.transaction(() -> {
                        box.number = 1;
                        assertThatThrownBy(() -> heap.transaction(heap::flush))
                                .hasMessageContaining("within a transaction");
                    }))
                    .hasMessageContaining("one within it failed");
            assertThat(heap.callInTransaction(() -> heap.callInTransaction(() -> box.number)))
                    .isZero();
        }
    }

    @Test
    void transactionsOfSeveralThreadsTakeTurns() {
        Box box = new Box(new ArrayList<>(), null);
        try (ObjectHeap heap = ObjectHeap.create(directory, Heaps.FAST)) {
            heap.setRoot("root", box);
            IntStream.range(0, 4)
                    .mapToObj(thread -> CompletableFuture.runAsync(
                            () -> {
                                for (int i = 0; i < 200; i++) {
                                    heap.transaction(
                                            () -> Heaps.asList(box.first).add(box.number++));
                                }
                            },
                            work -> new Thread(work).start()))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
        assertThat(Heaps.reload(directory, Box.class).first)
                .isEqualTo(LongStream.range(0, 800).boxed().toList());
    }
}
