package org.pjo.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.file.Copies;
import org.pjo.heap.internal.file.Header;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.record.RecordSpace;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.upkeep.Audit;
import org.pjo.store.internal.upkeep.Backup;
import org.pjo.store.internal.upkeep.Salvage;

/**
 * An operator's tools. They need none of the application's classes, and share the heap with any factory of this JVM that
 * has it open. A target must be missing or an empty directory, and appears only once it is whole. Progress is told as a
 * fraction from 0 to 1. Each throws {@link HeapException} with the cause and the fix.
 */
public final class HeapTools {
    private static final int MOST_PROBLEMS = 1000;

    private HeapTools() {}

    /**
     * Describes a heap.
     *
     * @param heap the heap's directory
     * @return its size, tables and sequences
     */
    public static HeapInfo info(Path heap) {
        long bytesOnDisk = sizeOf(existing(heap));
        try (SharedHeap shared = SharedHeap.open(heap, Durability.SYNC);
                Snapshot state = shared.heap().snapshot()) {
            List<HeapInfo.TableInfo> tables = new ArrayList<>();
            Map<String, Long> sequences = new LinkedHashMap<>();
            if (Stores.hasCatalog(shared.heap())) {
                try (Store store = Stores.open(heap, Durability.SYNC);
                        View view = store.view()) {
                    store.catalog().tables().forEach(table -> tables.add(describe(table, view)));
                    store.catalog().sequences().forEach(sequence -> sequences.put(sequence.name(), sequence.peek()));
                }
            }
            return new HeapInfo(
                    Header.FORMAT,
                    bytesOnDisk,
                    shared.heap().bytesInUse(),
                    RecordSpace.objectCount(state),
                    List.copyOf(tables),
                    Collections.unmodifiableMap(sequences));
        }
    }

    /**
     * Runs the collector to the end of a cycle: frees the objects that no root reaches, packs the pages, and gives the
     * emptied segments back. Writers in this JVM go on.
     *
     * @param heap the heap's directory
     * @param progress is told the fraction that is done
     * @return the size of the heap's files afterwards
     */
    public static long compact(Path heap, DoubleConsumer progress) {
        Stores.withHeap(existing(heap), open -> {
            open.collector().collect(progress);
            return open;
        });
        return sizeOf(heap);
    }

    /**
     * Checks every checksum, index and constraint of a heap. Damage is reported, not thrown.
     *
     * @param heap the heap's directory
     * @param progress is told the fraction that is done
     * @return what was read, and the problems
     */
    public static CheckReport check(Path heap, DoubleConsumer progress) {
        List<String> problems = new ArrayList<>();
        Consumer<String> collect = problem -> {
            if (problems.size() < MOST_PROBLEMS) {
                problems.add(problem);
            }
        };
        Audit.Counts read = new Audit.Counts(0, 0);
        try {
            read = Stores.withHeap(existing(heap), open -> Audit.run(open.heap(), collect, progress));
        } catch (CorruptHeapException e) {
            collect.accept(e.damage());
        }
        return new CheckReport(read.rows(), read.objects(), List.copyOf(problems));
    }

    /**
     * Makes a backup with no progress told. See {@link #backup(Path, Path, DoubleConsumer)}.
     *
     * @param heap the heap's directory
     * @param target a directory that is missing or empty
     */
    public static void backup(Path heap, Path target) {
        backup(heap, target, done -> {});
    }

    /**
     * Copies a heap as it was at one moment, no earlier than this call, and checks the copy. Writers go on, in this
     * process or in another. The copy is a closed heap.
     *
     * @param heap the heap's directory
     * @param target a directory that is missing or empty
     * @param progress is told the fraction that is done
     */
    public static void backup(Path heap, Path target, DoubleConsumer progress) {
        Backup.run(
                existing(heap),
                target,
                problem -> {
                    throw new CorruptHeapException(heap.toString(), problem);
                },
                progress);
    }

    /**
     * Makes a heap of a backup, unless a check finds a problem in it.
     *
     * @param backup the backup's directory
     * @param heap a directory that is missing or empty
     * @param progress is told the fraction that is done
     */
    public static void restore(Path backup, Path heap, DoubleConsumer progress) {
        backup(backup, heap, progress);
    }

    /**
     * Copies what is readable of a damaged heap into a new one, and leaves the damaged one as it is.
     *
     * @param heap the damaged heap's directory
     * @param target a directory that is missing or empty
     * @param progress is told the fraction that is done
     * @return what was saved, and what was lost
     */
    public static SalvageReport salvage(Path heap, Path target, DoubleConsumer progress) {
        List<String> losses = new ArrayList<>();
        Salvage.Saved saved = Salvage.run(existing(heap), target, losses::add, progress);
        return new SalvageReport(Collections.unmodifiableMap(saved.rows()), saved.objects(), List.copyOf(losses));
    }

    private static HeapInfo.TableInfo describe(Table table, View view) {
        return new HeapInfo.TableInfo(
                table.name(),
                view.count(table),
                table.columns().stream()
                        .map(column -> column.name() + " " + column.type() + (column.nullable() ? "" : " NOT NULL"))
                        .toList(),
                table.indexes().stream()
                        .map(index -> index + (index.unique() ? " UNIQUE" : ""))
                        .toList());
    }

    private static Path existing(Path heap) {
        if (!Copies.holdsAnyPart(filesOf(heap).stream()
                .map(file -> file.getFileName().toString())
                .collect(Collectors.toSet()))) {
            throw new HeapException(
                    "There is no heap at " + heap + ". Name the directory that holds the file 'header'.");
        }
        return heap;
    }

    private static long sizeOf(Path heap) {
        return filesOf(heap).stream().mapToLong(file -> file.toFile().length()).sum();
    }

    private static List<Path> filesOf(Path heap) {
        if (!Files.isDirectory(heap)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(heap)) {
            return files.toList();
        } catch (IOException e) {
            throw new HeapException("Cannot read " + heap + ": " + e + ". Check its permissions.", e);
        }
    }
}
