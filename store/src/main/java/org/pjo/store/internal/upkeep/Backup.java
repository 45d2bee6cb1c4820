package org.pjo.store.internal.upkeep;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.file.Copies;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.storage.DirectoryStorage;
import org.pjo.heap.internal.storage.HeapInUseException;
import org.pjo.heap.internal.storage.Staging;
import org.pjo.heap.internal.storage.Storage;
import org.pjo.store.internal.engine.Stores;

/** Copies a heap into a new directory, which appears only once the copy is whole. */
public final class Backup {
    private Backup() {}

    /**
     * Copies one committed state, while writers in this process or another go on.
     *
     * @param problems hears what is wrong with the copy, and throws to refuse it
     */
    public static void run(Path heap, Path target, Consumer<String> problems, DoubleConsumer progress) {
        try (Staging staging = new Staging(target)) {
            try (Storage copy = DirectoryStorage.open(staging.directory())) {
                copy(heap, copy, done -> progress.accept(done / 2));
            } catch (IOException e) {
                throw staging.failed(e);
            }
            try {
                Stores.withHeap(
                        staging.directory(),
                        copy -> Audit.run(copy.heap(), problems, done -> progress.accept(0.5 + done / 2)));
            } catch (CorruptHeapException e) {
                // The copy is gone by the time anyone reads this, and the damage came with the files.
                throw new CorruptHeapException(heap.toString(), e.damage());
            }
            staging.finish();
        }
    }

    private static void copy(Path heap, Storage target, DoubleConsumer progress) throws IOException {
        try {
            Stores.withHeap(heap, open -> {
                try (Snapshot state = open.heap().snapshot()) {
                    Copies.ofState(state, target, progress);
                    return target;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } catch (HeapInUseException e) {
            try (Storage source = DirectoryStorage.openToCopy(heap)) {
                Copies.ofFiles(source, target, progress);
            }
        }
    }
}
