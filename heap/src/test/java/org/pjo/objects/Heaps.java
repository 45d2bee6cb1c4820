package org.pjo.objects;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pjo.heap.Durability;
import org.pjo.heap.objects.HeapOptions;
import org.pjo.heap.objects.ObjectHeap;

/** Shorthand for tests of plain objects. */
final class Heaps {
    static final HeapOptions FAST = HeapOptions.DEFAULT.withDurability(Durability.PROCESS);

    private Heaps() {}

    /** Stores a value as a root, and returns what the next opener finds. */
    @SuppressWarnings("unchecked")
    static <T> T throughHeap(Path directory, T value) {
        try (ObjectHeap heap = ObjectHeap.open(directory, FAST)) {
            heap.setRoot("root", value);
        }
        return (T) reload(directory, Object.class);
    }

    static <T> T reload(Path directory, Class<T> type) {
        try (ObjectHeap heap = ObjectHeap.load(directory, FAST)) {
            return heap.getRoot("root", type);
        }
    }

    /** Takes a loaded object for the list that the test stored. */
    @SuppressWarnings("unchecked")
    static <T> List<T> asList(Object loaded) {
        return (List<T>) loaded;
    }

    /** Returns what a kill at this moment would leave. */
    static <T> T afterKill(Path directory, Class<T> type) throws IOException {
        Path copy = Files.createTempDirectory(directory.getParent(), "copy");
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.filter(each -> !each.endsWith("lock")).toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        return reload(copy, type);
    }

    static long sizeOf(Path directory) {
        return Arrays.stream(directory.toFile().listFiles())
                .mapToLong(File::length)
                .sum();
    }
}
