package org.pjo.store.collector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.objects.ObjectHeap;
import org.pjo.store.HeapTools;
import org.pjo.store.Tables;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.engine.Stores;

/** The operator's tools on a heap of plain objects. */
class ObjectToolsTest {
    @TempDir
    Path directory;

    @Test
    void backupCheckAndSalvageKnowObjects() throws IOException {
        Path heap = directory.resolve("heap");
        Path copy = directory.resolve("copy");
        List<Object> texts = IntStream.range(0, 5000)
                .mapToObj(i -> new StringBuilder("text " + i))
                .collect(Collectors.toCollection(ArrayList::new));
        try (ObjectHeap objects = ObjectHeap.create(heap);
                Store store = Stores.open(heap, Durability.SYNC)) {
            objects.setRoot("root", texts);
            store.alter(schema -> schema.createTable(Tables.keyed("t", Tables.column("id", ColumnType.INTEGER))));
            Tables.insert(store, Tables.table(store, "t"), 1);
            HeapTools.backup(heap, copy);
        }
        assertThat(HeapTools.check(copy, done -> {}))
                .matches(report -> report.isSound() && report.rows() == 1 && report.objects() > 5000);
        assertThat(rootOf(copy)).hasToString(texts.toString());

        Path segment = heap.resolve("segment-000000");
        byte[] bytes = Files.readAllBytes(segment);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("text 2500")]++;
        Files.write(segment, bytes);
        assertThat(HeapTools.check(heap, done -> {}).isSound()).isFalse();
        assertThatThrownBy(() -> rootOf(heap)).isInstanceOf(CorruptHeapException.class);

        Path saved = directory.resolve("saved");
        assertThat(HeapTools.salvage(heap, saved, done -> {}).losses())
                .anyMatch(loss -> loss.contains("stored objects"));
        assertThat(HeapTools.check(saved, done -> {}).problems()).isEmpty();
        List<?> remains = rootOf(saved);
        assertThat(remains.get(2500)).isNull();
        assertThat(IntStream.range(0, 5000)
                        .filter(i -> ("text " + i).equals(String.valueOf(remains.get(i))))
                        .count())
                .isGreaterThan(4500);
    }

    private static List<?> rootOf(Path heap) {
        try (ObjectHeap objects = ObjectHeap.load(heap)) {
            return objects.getRoot("root", List.class);
        }
    }
}
